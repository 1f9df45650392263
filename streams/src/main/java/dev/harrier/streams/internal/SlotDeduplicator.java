package dev.harrier.streams.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.internal.KeySet;
import io.netty.util.collection.LongObjectHashMap;

/**
 * Remembers what was seen in the 256 slots most recently begun, by 64-bit keys. It is sized by slots rather than by
 * keys, so that it outlasts a replay's overlap at any rate. Once its tables have grown to the traffic it allocates
 * nothing. One thread.
 */
public final class SlotDeduplicator {
    private static final int SLOTS = 256;
    /** Far beyond any real slot. Past it, keys are let through unremembered. */
    private static final int MAX_KEYS_PER_SLOT = 1 << 16;

    private final LongObjectHashMap<KeySet> bySlot = new LongObjectHashMap<>(4 * SLOTS);
    /** A ring, in the order in which they were begun. */
    private final long[] slots = new long[SLOTS];

    private int next;

    /** Remembers a key, and returns whether it is new. */
    public boolean add(long slot, long key) {
        KeySet keys = bySlot.get(slot);
        if (keys == null) {
            keys = bySlot.size() < SLOTS ? new KeySet() : requireNonNull(bySlot.remove(slots[next]));
            keys.clear();
            bySlot.put(slot, keys);
            slots[next] = slot;
            next = (next + 1) % SLOTS;
        }
        return keys.size() < MAX_KEYS_PER_SLOT ? keys.add(key) : !keys.contains(key);
    }
}
