package dev.harrier.sniper.engine.internal;

import dev.harrier.core.internal.RecentKeys;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The watched coins, by mint and by curve, and the mints that have been seen before. */
final class Watchlist {
    static final int CAPACITY = 50_000;
    /** A day or more of launches. A launch that comes again after that is stale. */
    private static final int REMEMBERED = 100_000;

    private final Map<Address, Watch> byMint = new LinkedHashMap<>();
    private final Map<Address, Watch> byCurve = new HashMap<>();
    private final MintPrefixes prefixes = new MintPrefixes();

    private final RecentKeys seen = new RecentKeys(REMEMBERED);

    /** Whether this is the first that is heard of a mint. */
    boolean isNew(Address mint) {
        return !byMint.containsKey(mint) && seen.add(digest(mint));
    }

    /** A mint is a public key, so nobody can choose one whose 64 bits are those of another's coin. */
    private static long digest(Address mint) {
        byte[] bytes = mint.toBytes();
        long digest = 0;
        for (int at = 0; at < Address.LENGTH; at += Long.BYTES) {
            digest = (digest + LittleEndian.getLong(bytes, at)) * 0x9e3779b97f4a7c15L;
        }
        return digest;
    }

    void add(Watch watch) {
        byMint.put(watch.mint(), watch);
        byCurve.put(watch.launch.bondingCurve(), watch);
        prefixes.add(watch.mint());
    }

    void remove(Watch watch) {
        watch.forgotten = true;
        byMint.remove(watch.mint());
        byCurve.remove(watch.launch.bondingCurve());
        prefixes.remove(watch.mint());
    }

    /** Never false for a watched mint. Allocates nothing. */
    boolean mayHold(byte[] bytes, int mintAt) {
        return prefixes.mayHold(bytes, mintAt);
    }

    @Nullable
    Watch ofMint(Address mint) {
        return byMint.get(mint);
    }

    @Nullable
    Watch ofCurve(Address curve) {
        return byCurve.get(curve);
    }

    /** A copy, oldest first. */
    List<Watch> all() {
        return List.copyOf(byMint.values());
    }

    int size() {
        return byMint.size();
    }
}
