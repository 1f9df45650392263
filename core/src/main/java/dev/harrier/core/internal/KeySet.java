package dev.harrier.core.internal;

import java.util.Arrays;

/** A set of 64-bit keys that are as good as random. It allocates only to grow. One thread. */
public final class KeySet {
    /** Open addressing, in which 0 marks a free place. So the key 0 is kept as 1. */
    private long[] table = new long[16];

    private int size;

    /** Returns whether the key is new. */
    public boolean add(long key) {
        long kept = key == 0 ? 1 : key;
        int place = find(table, kept);
        if (table[place] == kept) {
            return false;
        }
        table[place] = kept;
        if (++size * 4 > table.length * 3) {
            grow();
        }
        return true;
    }

    public boolean contains(long key) {
        return table[find(table, key == 0 ? 1 : key)] != 0;
    }

    public int size() {
        return size;
    }

    /** Keeps its room. */
    public void clear() {
        Arrays.fill(table, 0);
        size = 0;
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
