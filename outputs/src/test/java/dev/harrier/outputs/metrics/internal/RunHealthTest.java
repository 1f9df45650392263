package dev.harrier.outputs.metrics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.internal.Status;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunHealthTest {
    private Instant now = Instant.EPOCH;
    private final RunHealth health = new RunHealth(() -> now);
    private final Metrics metrics = new Metrics(health, () -> 2);

    private void status(String lacking, Status.Feed... feeds) {
        Status status = new Status(
                now,
                Rules.DEFAULT,
                lacking == null,
                lacking,
                BigDecimal.TEN,
                Instant.EPOCH,
                null,
                0,
                5,
                List.of(feeds));
        health.status(status);
        metrics.status(status);
    }

    private static Status.Feed feed(String name, long transactions, long slots, long slot) {
        return new Status.Feed(new SniperEvent.FeedSummary(name, transactions, 0, slots, 0, 0), true, slot);
    }

    @Test
    void aFeedThatIsConnectedButBringsNothingIsNotHealthy() {
        status(null, feed("a", 0, 0, 0));
        assertThat(health.problem()).isEqualTo("no feed is advancing");
        status(null, feed("a", 0, 1, 100));
        assertThat(health.problem()).isNull();

        now = now.plus(FeedHealth.STALL);
        assertThat(health.problem()).as("even if no status comes").isEqualTo("no feed is advancing");
        status(null, feed("a", 0, 1, 100));
        assertThat(health.problem()).isEqualTo("no feed is advancing");
        status(null, feed("a", 1, 1, 100));
        assertThat(health.problem()).isNull();
    }

    @Test
    void anAdvancingFeedIsNotEnoughWhileNoBuyCouldBeBuilt() {
        status("there is no blockhash", feed("a", 5, 5, 100));
        assertThat(health.problem()).isEqualTo("there is no blockhash");
    }

    @Test
    void lagUsesTheLastSlotSeenEvenOnAnEarlierConnection() {
        status(null, feed("a", 0, 1, 100), feed("b", 0, 1, 100), feed("c", 0, 0, 0));
        status(null, feed("a", 0, 8, 107), feed("b", 0, 1, 0), feed("c", 0, 0, 0));
        assertThat(metrics.scrape().lines())
                .contains(
                        "harrier_feed_slot_lag{feed=\"a\"} 0.0",
                        "harrier_feed_slot_lag{feed=\"b\"} 7.0",
                        "harrier_feed_slot_lag{feed=\"c\"} NaN");
    }

    @Test
    void agesGapsAndDropsAreReported() {
        status(null, feed("a", 0, 1, 100));
        health.accept(new SniperEvent.Gap(now, "a", 1, 2, "no replay"));
        now = now.plusMillis(1_500);
        assertThat(metrics.scrape().lines())
                .contains(
                        "harrier_price_age_seconds 1.5",
                        "harrier_blockhash_age_seconds NaN",
                        "harrier_feed_idle_seconds{feed=\"a\"} 1.5",
                        "harrier_feed_gaps_total{feed=\"a\"} 1.0",
                        "harrier_dropped_updates_total 7.0");
    }
}
