package dev.harrier.streams.internal;

import io.netty.util.collection.LongObjectHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * Remembers what was seen in the 256 slots most recently begun, by 64-bit keys. It is sized by slots rather than by
 * keys, so that it outlasts a replay's overlap at any rate. Once its tables have grown to the traffic it allocates
 * nothing. One thread.
 */
public final class Repeats {
    private static final int SLOTS = 256;
    /** Far beyond any real slot. Past it, keys are let through unremembered. */
    private static final int MAX_KEYS_PER_SLOT = 1 << 16;

    private final LongObjectHashMap<Keys> bySlot = new LongObjectHashMap<>(4 * SLOTS);
    private final ArrayDeque<Keys> byAge = new ArrayDeque<>(SLOTS);

    /** Remembers a key, and returns whether it is new. */
    public boolean add(long slot, long key) {
        Keys keys = bySlot.get(slot);
        if (keys == null) {
            keys = byAge.size() < SLOTS ? new Keys() : forgetOldest();
            keys.slot = slot;
            bySlot.put(slot, keys);
            byAge.add(keys);
        }
        return keys.add(key == 0 ? 1 : key);
    }

    private Keys forgetOldest() {
        Keys oldest = byAge.remove();
        bySlot.remove(oldest.slot);
        Arrays.fill(oldest.table, 0);
        oldest.size = 0;
        return oldest;
    }

    /** An open-addressed set, in which 0 marks a free place. */
    private static final class Keys {
        long slot;
        long[] table = new long[16];
        int size;

        boolean add(long key) {
            int place = find(table, key);
            if (table[place] == key) {
                return false;
            }
            if (size < MAX_KEYS_PER_SLOT) {
                table[place] = key;
                if (++size * 4 > table.length * 3) {
                    grow();
                }
            }
            return true;
        }

        private void grow() {
            long[] larger = new long[table.length * 2];
            for (long key : table) {
                if (key != 0) {
                    larger[find(larger, key)] = key;
                }
            }
            table = larger;
        }

        private static int find(long[] table, long key) {
            int mask = table.length - 1;
            int place = (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) & mask;
            while (table[place] != 0 && table[place] != key) {
                place = (place + 1) & mask;
            }
            return place;
        }
    }
}
