package dev.harrier.streams.saved.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** How many of a file's items were read, which were not data, and which were damaged. */
public final class ReadReport {
    private static final int MAX_LISTED = 10;

    /** Items that were skipped for one reason. A line is 0 in a file that has no lines. */
    public record Skipped(String reason, int firstLine, long count) {}

    public record Damaged(int line, String cause) {}

    private final Map<String, Skipped> skipped = new LinkedHashMap<>();
    private final List<Damaged> damaged = new ArrayList<>();
    private long readCount;
    private long skippedCount;
    private long damagedCount;

    void read() {
        readCount++;
    }

    void skip(String reason, IntSupplier line) {
        skippedCount++;
        Skipped same = skipped.get(reason);
        if (same != null) {
            skipped.put(reason, new Skipped(reason, same.firstLine(), same.count() + 1));
        } else if (skipped.size() < MAX_LISTED) {
            skipped.put(reason, new Skipped(reason, line.getAsInt(), 1));
        }
    }

    void damage(String cause, IntSupplier line) {
        if (damagedCount++ < MAX_LISTED) {
            damaged.add(new Damaged(line.getAsInt(), cause));
        }
    }

    public long readCount() {
        return readCount;
    }

    public long skippedCount() {
        return skippedCount;
    }

    public long damagedCount() {
        return damagedCount;
    }

    /** The first ten reasons. */
    public List<Skipped> skipped() {
        return List.copyOf(skipped.values());
    }

    /** The first ten. */
    public List<Damaged> damaged() {
        return List.copyOf(damaged);
    }
}
