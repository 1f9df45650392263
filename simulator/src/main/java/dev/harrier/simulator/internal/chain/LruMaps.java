package dev.harrier.simulator.internal.chain;

import java.util.LinkedHashMap;
import java.util.Map;

/** Maps that forget. */
public final class LruMaps {
    private LruMaps() {}

    /** A map that drops its least recently used entry when it outgrows {@code capacity}. Not thread-safe. */
    public static <K, V> Map<K, V> map(int capacity) {
        return new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > capacity;
            }
        };
    }
}
