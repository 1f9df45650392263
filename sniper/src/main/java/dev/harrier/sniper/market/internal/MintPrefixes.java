package dev.harrier.sniper.market.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import io.netty.util.collection.LongObjectHashMap;

/** A set of mints that can be asked about a trade's raw bytes, with no {@link Address} made. One thread. */
public final class MintPrefixes {
    /** How many of the mints start with these eight bytes. */
    private final LongObjectHashMap<Integer> counts = new LongObjectHashMap<>(1024);

    public void add(Address mint) {
        counts.merge(prefix(mint), 1, Integer::sum);
    }

    public void remove(Address mint) {
        counts.computeIfPresent(prefix(mint), (prefix, count) -> count == 1 ? null : count - 1);
    }

    /** Never false for a mint in the set. Allocates nothing. */
    public boolean mayHold(byte[] bytes, int mintAt) {
        return counts.containsKey(LittleEndian.getLong(bytes, mintAt));
    }

    private static long prefix(Address mint) {
        return LittleEndian.getLong(mint.toBytes(), 0);
    }
}
