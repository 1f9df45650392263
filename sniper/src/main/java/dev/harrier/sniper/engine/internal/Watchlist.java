package dev.harrier.sniper.engine.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import io.netty.util.collection.LongObjectHashMap;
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
    /** How many watched mints start with these eight bytes: a test that needs no {@link Address}. */
    private final LongObjectHashMap<Integer> prefixes = new LongObjectHashMap<>(1024);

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
        byCurve.put(watch.coin.bondingCurve(), watch);
        prefixes.merge(prefix(watch), 1, Integer::sum);
    }

    void remove(Watch watch) {
        watch.forgotten = true;
        byMint.remove(watch.mint());
        byCurve.remove(watch.coin.bondingCurve());
        prefixes.computeIfPresent(prefix(watch), (prefix, count) -> count == 1 ? null : count - 1);
    }

    /** Never false for a watched mint. Allocates nothing. */
    boolean mayHold(byte[] bytes, int mintAt) {
        return prefixes.containsKey(LittleEndian.getLong(bytes, mintAt));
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

    private static long prefix(Watch watch) {
        return LittleEndian.getLong(watch.mint().toBytes(), 0);
    }
}
