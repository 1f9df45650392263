package dev.harrier.core.internal;

/** Remembers at least the last so many 64-bit keys, and at most twice as many. One thread. */
public final class RecentKeys {
    private final int atLeast;
    private KeySet newer = new KeySet();
    private KeySet older = new KeySet();

    public RecentKeys(int atLeast) {
        this.atLeast = atLeast;
    }

    /** Remembers a key, and returns whether it is new. */
    public boolean add(long key) {
        if (older.contains(key) || !newer.add(key)) {
            return false;
        }
        if (newer.size() == atLeast) {
            KeySet forgotten = older;
            forgotten.clear();
            older = newer;
            newer = forgotten;
        }
        return true;
    }

    public boolean contains(long key) {
        return newer.contains(key) || older.contains(key);
    }
}
