package dev.harrier.sniper.market.internal;

import dev.harrier.sniper.Signals;
import io.netty.util.collection.LongObjectHashMap;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The launches of the last day, for a creator's record and for copycats. Times are epoch milliseconds. */
public final class LaunchHistory {
    public static final Duration SPAN = Duration.ofHours(24);

    /** Several times a usual day's. While a day has more, the counts are unknown. */
    public static final int CAPACITY = 150_000;

    /** Coins are launched every few seconds, so in a longer pause nobody was looking. */
    private static final long LONGEST_PAUSE_MILLIS = 60_000;

    /** The key of a URI or a name that is empty, and so matches nothing. */
    private static final long BLANK = 0;

    /** What came before one launch. */
    record Counts(
            @Nullable Integer creatorLaunches, @Nullable Integer copies, double hours) {
        static final Counts UNKNOWN = new Counts(null, null, 0);

        Signals withoutTrades(String why) {
            return new Signals(
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    creatorLaunches,
                    copies,
                    null,
                    hours,
                    why);
        }
    }

    /** @param observed the milliseconds since the launch before it that count as watched */
    private record Entry(long time, long observed, long mint, long launcher, long uri, long name) {
        long uriAndName() {
            return uri == BLANK || name == BLANK ? BLANK : Digests.of(uri, name);
        }
    }

    private final Deque<Entry> entries = new ArrayDeque<>();

    /** How many entries have each key, of whatever kind. */
    private final LongObjectHashMap<Integer> tally = new LongObjectHashMap<>();

    private long observedMillis;

    /** Until when a launch that had to make room would have counted. */
    private long incompleteUntil = Long.MIN_VALUE;

    /** Notes a launch, and returns what came before it. */
    Counts add(Input.EarlierLaunch launch) {
        long time = entries.isEmpty()
                ? launch.time()
                : Math.max(launch.time(), entries.getLast().time());
        while (!entries.isEmpty() && entries.getFirst().time() <= time - SPAN.toMillis()) {
            count(entries.removeFirst(), -1);
        }
        long pause = entries.isEmpty() ? 0 : time - entries.getLast().time();
        Entry entry = new Entry(
                time,
                pause > LONGEST_PAUSE_MILLIS ? 0 : pause,
                Digests.of(1, Digests.of(launch.mint())),
                Digests.of(2, Digests.of(launch.launcher())),
                launch.uri().isBlank() ? BLANK : Digests.of(3, launch.uri()),
                nameKey(launch));
        if (tally.containsKey(entry.mint())) {
            return before(entry, time);
        }
        Counts counts = counts(
                time,
                of(entry.launcher()),
                of(entry.uri()) + of(entry.name()) - of(entry.uriAndName()),
                entry.observed());
        entries.addLast(entry);
        count(entry, 1);
        if (entries.size() > CAPACITY) {
            incompleteUntil = entries.getFirst().time() + SPAN.toMillis();
            count(entries.removeFirst(), -1);
        }
        return counts;
    }

    /** For a launch that an earlier run saw too. Neither it nor what followed it counts. */
    private Counts before(Entry launch, long time) {
        int launches = 0;
        int copies = 0;
        for (Entry other : entries) {
            if (other.mint() == launch.mint()) {
                break;
            }
            boolean sameUri = launch.uri() != BLANK && other.uri() == launch.uri();
            boolean sameName = launch.name() != BLANK && other.name() == launch.name();
            launches += other.launcher() == launch.launcher() ? 1 : 0;
            copies += sameUri || sameName ? 1 : 0;
        }
        return counts(time, launches, copies, 0);
    }

    private Counts counts(long time, int launches, int copies, long moreMillis) {
        double hours = Math.min(observedMillis + moreMillis, SPAN.toMillis()) / 3.6e6;
        return time < incompleteUntil ? new Counts(null, null, hours) : new Counts(launches, copies, hours);
    }

    private void count(Entry entry, int change) {
        observedMillis += change * entry.observed();
        for (long key : new long[] {entry.mint(), entry.launcher(), entry.uri(), entry.name(), entry.uriAndName()}) {
            int count = of(key) + change;
            if (key != BLANK && count > 0) {
                tally.put(key, Integer.valueOf(count));
            } else {
                tally.remove(key);
            }
        }
    }

    private int of(long key) {
        Integer count = tally.get(key);
        return count == null ? 0 : count;
    }

    private static long nameKey(Input.EarlierLaunch launch) {
        String name = plain(launch.name());
        String symbol = plain(launch.symbol());
        return name.isEmpty() && symbol.isEmpty() ? BLANK : Digests.of(4, name + " " + symbol);
    }

    /** Only its letters and digits, in their ordinary form and in lower case. */
    private static String plain(String text) {
        String lower = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        StringBuilder plain = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); ) {
            int c = lower.codePointAt(i);
            if (Character.isLetterOrDigit(c)) {
                plain.appendCodePoint(c);
            }
            i += Character.charCount(c);
        }
        return plain.toString();
    }
}
