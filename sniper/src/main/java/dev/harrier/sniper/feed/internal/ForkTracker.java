package dev.harrier.sniper.feed.internal;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;

/** Finds the slots that the chain has left behind: those that are missing among the ancestors of a later final one. */
final class ForkTracker {
    private static final long UNKNOWN = 0;
    private static final int MOST_UNSETTLED = 1_000;

    private final LongConsumer dead;

    /** The slots above the last final one, each with its parent. */
    private final NavigableMap<Long, Long> parents = new TreeMap<>();

    private long root;
    private long lastSeen;

    ForkTracker(LongConsumer dead) {
        this.dead = dead;
    }

    /** Data of this slot has been delivered. */
    void seen(long slot) {
        if (slot != lastSeen) {
            lastSeen = slot;
            link(slot, UNKNOWN);
        }
    }

    /** @param parent 0 if it is not known */
    void link(long slot, long parent) {
        if (slot > root && (parents.putIfAbsent(slot, UNKNOWN) == null || parent != UNKNOWN)) {
            parents.put(slot, parent < slot ? parent : UNKNOWN);
            if (parents.size() > MOST_UNSETTLED) {
                parents.pollFirstEntry();
            }
        }
    }

    void finalized(long slot) {
        for (long child = slot, parent; (parent = parents.getOrDefault(child, UNKNOWN)) != UNKNOWN; child = parent) {
            parents.subMap(parent, false, child, false).keySet().forEach(dead::accept);
        }
        root = Math.max(root, slot);
        parents.headMap(root, true).clear();
    }
}
