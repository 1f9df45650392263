package dev.harrier.bron.internal;

import static dev.harrier.bron.internal.TransactionDeduplicator.Source.FETCHED;
import static dev.harrier.bron.internal.TransactionDeduplicator.Source.LIVE;
import static dev.harrier.bron.internal.TransactionDeduplicator.Source.SNAPSHOT;
import static dev.harrier.testkit.BronServer.transaction;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

class TransactionDeduplicatorTest {
    private static final long START = 1_800_000_000_000L;

    private final TransactionDeduplicator delivered = new TransactionDeduplicator(false);
    private long clockOffset;

    TransactionDeduplicatorTest() {
        delivered.begin(START);
    }

    private boolean admit(JsonNode transaction, TransactionDeduplicator.Source source) {
        return delivered.admit(transaction, source, START + 3_600_000, clockOffset);
    }

    @Test
    void dropsWhatEqualsOrIsOlderThanTheLastState() {
        assertThat(admit(transaction("a", "signing", START + 2), LIVE)).isTrue();
        assertThat(admit(transaction("a", "signing", START + 2), LIVE)).isFalse();
        assertThat(admit(transaction("a", "new", START + 1), LIVE)).isFalse();
        assertThat(admit(transaction("a", "signed", START + 2), LIVE)).isTrue();
        assertThat(admit(transaction("a", "signed", START + 3), LIVE)).isTrue();
    }

    @Test
    void comparesContentWhenThereIsNoTime() {
        assertThat(admit(transaction("a", "new", 0).without("updatedAt"), LIVE)).isTrue();
        assertThat(admit(transaction("a", "new", 0).without("updatedAt"), LIVE)).isFalse();
        assertThat(admit(transaction("a", "signed", 0).without("updatedAt"), LIVE))
                .isTrue();
        delivered.interrupt();
        assertThat(admit(transaction("a", "completed", 0).without("updatedAt"), FETCHED))
                .isTrue();
        assertThat(admit(transaction("b", "completed", 0).without("updatedAt"), FETCHED))
                .isTrue();
    }

    @Test
    void aListsSpellingOfTheSameStateIsADuplicate() {
        ObjectNode pushed = transaction("a", "new", START);
        pushed.putObject("_embedded").putArray("events").add("first");
        ObjectNode listed = transaction("a", "new", START).putNull("expiresAt").put("updatedAt", START);
        listed.set("status", listed.remove("status"));
        admit(pushed, LIVE);
        delivered.interrupt();
        assertThat(admit(listed, FETCHED)).isFalse();
        pushed.withArray("/_embedded/events").add("second");
        assertThat(admit(pushed, LIVE)).isTrue();
    }

    @Test
    void aStalePageDoesNotUndoAPush() {
        delivered.interrupt();
        admit(transaction("a", "signed", START), LIVE);
        assertThat(admit(transaction("a", "signing", START), FETCHED)).isFalse();
    }

    @Test
    void historyEndsWhereTheSubscriptionBeganByBronsClock() {
        delivered.interrupt();
        assertThat(admit(transaction("before", "new", START - 1), FETCHED)).isFalse();
        assertThat(admit(transaction("after", "new", START), FETCHED)).isTrue();
        clockOffset = -60_000;
        assertThat(admit(transaction("our clock is ahead", "new", START - 59_000), FETCHED))
                .isTrue();
    }

    @Test
    void aGapStaysWhereItOpenedUntilItIsFilled() {
        admit(transaction("a", "new", START + 10), LIVE);
        delivered.interrupt();
        admit(transaction("b", "new", START + 900_000), LIVE);
        delivered.interrupt();
        assertThat(delivered.gapFrom()).hasValue(START + 10 - TransactionDeduplicator.MARGIN);
        delivered.gapFilled();
        delivered.interrupt();
        assertThat(delivered.gapFrom()).hasValue(START + 900_000 - TransactionDeduplicator.MARGIN);
    }

    @Test
    void aForgottenTimeInTheFutureHidesNoLaterChange() {
        admit(transaction("odd", "new", START * 1_000), LIVE);
        for (int i = 0; i < TransactionDeduplicator.CAPACITY; i++) {
            admit(transaction("tx" + i, "new", START + i), LIVE);
        }
        delivered.interrupt();

        assertThat(delivered.admit(transaction("missed", "new", START + 3_700_000), FETCHED, START + 3_800_000, 0))
                .isTrue();
    }

    @Test
    void whatHasBeenForgottenIsNotRepeatedAndWhatWasMissedIsNotLost() {
        int count = TransactionDeduplicator.CAPACITY + 10;
        for (int i = 0; i < count; i++) {
            admit(transaction("tx" + i, "new", START + i), LIVE);
        }
        delivered.interrupt();
        assertThat(admit(transaction("tx9", "new", START + 9), SNAPSHOT)).isFalse();
        assertThat(admit(transaction("tx9", "new", START + 9), FETCHED)).isFalse();
        for (int i = 0; i < count; i++) {
            admit(transaction("later" + i, "new", START + 2L * count + i), LIVE);
        }
        assertThat(admit(transaction("missed", "new", START + count), FETCHED)).isTrue();
    }
}
