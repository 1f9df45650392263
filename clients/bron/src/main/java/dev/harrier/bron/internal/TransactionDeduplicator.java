package dev.harrier.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a subscription has delivered: enough to tell new states from duplicates, and to say where a gap begins. Times
 * are epoch milliseconds. On the loop only.
 */
final class TransactionDeduplicator {
    /** How many transactions are remembered. */
    static final int CAPACITY = 20_000;
    /** For pushes that overtake each other, and for a local clock that is ahead. */
    static final long MARGIN = Duration.ofMinutes(5).toMillis();

    private static final long UNKNOWN = Long.MIN_VALUE;
    private static final Set<String> EMBEDDED = Set.of("_embedded", "embedded");

    enum Source {
        SNAPSHOT,
        LIVE,
        FETCHED
    }

    /** @param pushedAt the count of interruptions when the socket last told of it */
    private record State(long updatedAt, long createdAt, long content, long embedded, int pushedAt) {
        /** Lists and pushes may differ in what they embed, so that counts only where both have it. */
        boolean differsFrom(State other) {
            return content != other.content || (embedded != 0 && other.embedded != 0 && embedded != other.embedded);
        }
    }

    /** @param forgotten fixed when the gap opens, since filling it makes us forget more */
    private record Gap(long from, long forgotten) {}

    private final Map<String, State> states = new LinkedHashMap<>();
    private final boolean wantsHistory;
    private long start = UNKNOWN;
    private long earliestLive = Long.MAX_VALUE;
    private long newest = UNKNOWN;
    /** The newest change that has been dropped from {@link #states}. */
    private long forgotten = UNKNOWN;

    private int interruptions;
    private @Nullable Gap gap;

    /** @param wantsHistory whether all that happened before the subscription began is wanted too */
    TransactionDeduplicator(boolean wantsHistory) {
        this.wantsHistory = wantsHistory;
    }

    /** Only the first call counts. */
    void begin(long now) {
        start = start == UNKNOWN ? now : start;
    }

    /** Changes may be missed from here on. */
    void interrupt() {
        interruptions++;
        if (gap == null && start != UNKNOWN) {
            gap = new Gap((newest == UNKNOWN ? start : newest) - MARGIN, forgotten);
        }
    }

    int interruptions() {
        return interruptions;
    }

    /** The time from which changes must be fetched, if any may have been missed. */
    OptionalLong gapFrom() {
        return gap == null ? OptionalLong.empty() : OptionalLong.of(gap.from());
    }

    void gapFilled() {
        gap = null;
    }

    /**
     * Whether this state of a transaction is news. If so, it is remembered.
     *
     * @param clockOffset how far Bron's clock is ahead of {@code now}
     */
    boolean admit(JsonNode transaction, Source source, long now, long clockOffset) {
        String id = transaction.path("transactionId").asText("");
        State state = new State(
                JsonFields.whole(transaction.path("updatedAt")).orElse(UNKNOWN),
                JsonFields.whole(transaction.path("createdAt")).orElse(UNKNOWN),
                fingerprint(transaction),
                EMBEDDED.stream()
                        .filter(transaction::hasNonNull)
                        .mapToLong(name -> fingerprint(transaction.path(name)))
                        .sum(),
                source == Source.FETCHED ? -1 : interruptions);
        String key = id.isEmpty() ? Long.toHexString(state.content()) : id;
        State last = states.get(key);
        if (last == null ? isOld(state, source, clockOffset) : !follows(state, last, source)) {
            return false;
        }
        if (state.updatedAt() != UNKNOWN) {
            newest = Math.max(newest, Math.min(state.updatedAt(), now));
            earliestLive = source == Source.LIVE ? Math.min(earliestLive, state.updatedAt()) : earliestLive;
        }
        remember(key, state, now);
        return true;
    }

    private boolean follows(State state, State last, Source source) {
        if (state.updatedAt() != UNKNOWN && state.updatedAt() != last.updatedAt()) {
            return state.updatedAt() > last.updatedAt();
        }
        // The times do not tell. A page may be staler than what an unbroken socket has pushed since it was asked for.
        return state.differsFrom(last) && !(source == Source.FETCHED && last.pushedAt() == interruptions);
    }

    /** For a transaction that is not remembered: whether it was delivered long ago, or is history that nobody wants. */
    private boolean isOld(State state, Source source, long clockOffset) {
        long changedAt = Math.max(state.updatedAt(), state.createdAt());
        if (gap == null || source == Source.LIVE || changedAt == UNKNOWN) {
            return false;
        }
        if (source == Source.SNAPSHOT) {
            return changedAt <= gap.forgotten();
        }
        // The server found it among recent changes, so a creation before them is not its last change.
        if (state.updatedAt() == UNKNOWN && changedAt < gap.from()) {
            return false;
        }
        return changedAt <= gap.forgotten()
                || (!wantsHistory && changedAt < Math.min(start + clockOffset, earliestLive));
    }

    private void remember(String key, State state, long now) {
        states.remove(key);
        states.put(key, state);
        if (states.size() > CAPACITY) {
            Iterator<State> oldest = states.values().iterator();
            State dropped = oldest.next();
            // One time in the future would otherwise make every later gap look delivered.
            forgotten = Math.max(forgotten, Math.min(now, Math.max(dropped.updatedAt(), dropped.createdAt())));
            oldest.remove();
        }
    }

    /** Blind to the order of keys, to null fields and to what is embedded. */
    private static long fingerprint(JsonNode value) {
        if (value.isValueNode()) {
            return hash(value.asText());
        }
        long sum = 1;
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            sum = mix(sum, fingerprint(value.path(i)));
        }
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            if (!field.getValue().isNull() && !EMBEDDED.contains(field.getKey())) {
                sum += mix(hash(field.getKey()), fingerprint(field.getValue()));
            }
        }
        return sum;
    }

    private static long hash(String text) {
        long hash = text.length();
        for (int i = 0; i < text.length(); i++) {
            hash = mix(hash, text.charAt(i));
        }
        return hash;
    }

    private static long mix(long hash, long value) {
        long product = (Long.rotateLeft(hash, 23) ^ value) * 0x9e3779b97f4a7c15L;
        return product ^ (product >>> 32);
    }
}
