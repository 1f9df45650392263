package dev.harrier.sniper.market.internal;

import dev.harrier.core.internal.RecentKeys;
import dev.harrier.core.solana.Address;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tracked coins, by mint and by curve, and the mints that have been seen before. */
final class CoinIndex {

    /** A day or more of launches. A launch that comes again after that is stale. */
    private static final int REMEMBERED = 100_000;

    private final Map<Address, TrackedCoin> byMint = new LinkedHashMap<>();
    private final Map<Address, TrackedCoin> byCurve = new HashMap<>();
    private final MintPrefixes prefixes = new MintPrefixes();

    private final RecentKeys seen = new RecentKeys(REMEMBERED);

    /** Whether this is the first that is heard of a mint. */
    boolean isNew(Address mint) {
        return !byMint.containsKey(mint) && seen.add(Digests.of(mint));
    }

    void add(TrackedCoin coin) {
        byMint.put(coin.mint(), coin);
        byCurve.put(coin.launch().bondingCurve(), coin);
        prefixes.add(coin.mint());
    }

    void remove(TrackedCoin coin) {

        byMint.remove(coin.mint());
        byCurve.remove(coin.launch().bondingCurve());
        prefixes.remove(coin.mint());
    }

    /** Never false for a tracked mint. Allocates nothing. */
    boolean mayHold(byte[] bytes, int mintAt) {
        return prefixes.mayHold(bytes, mintAt);
    }

    @Nullable
    TrackedCoin ofMint(Address mint) {
        return byMint.get(mint);
    }

    @Nullable
    TrackedCoin ofCurve(Address curve) {
        return byCurve.get(curve);
    }

    /** A copy, oldest first. */
    List<TrackedCoin> all() {
        return List.copyOf(byMint.values());
    }

    int size() {
        return byMint.size();
    }
}
