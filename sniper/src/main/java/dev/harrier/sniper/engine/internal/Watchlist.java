package dev.harrier.sniper.engine.internal;

import dev.harrier.core.solana.Address;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The watched coins, by mint and by curve, and the mints that have been seen before. */
final class Watchlist {
    static final int CAPACITY = 50_000;
    /** A day or more of launches. A launch that comes again after that is stale. */
    private static final int REMEMBERED = 100_000;

    private final Map<Address, Watch> byMint = new LinkedHashMap<>();
    private final Map<Address, Watch> byCurve = new HashMap<>();
    private final MintPrefixes prefixes = new MintPrefixes();

    private final Set<Address> seen = new LinkedHashSet<>();

    /** Whether this is the first that is heard of a mint. */
    boolean isNew(Address mint) {
        boolean unseen = !byMint.containsKey(mint) && seen.add(mint);
        if (seen.size() > REMEMBERED) {
            seen.remove(seen.iterator().next());
        }
        return unseen;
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
