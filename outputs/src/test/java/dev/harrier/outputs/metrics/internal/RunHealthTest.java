package dev.harrier.outputs.metrics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunHealthTest {
    private Instant now = Instant.EPOCH;
    private final RunHealth health = new RunHealth(() -> now);
    private final Metrics metrics = new Metrics(health, () -> 2);

    private Duration rpcLateness;
    private Duration clockOffset;

    private void status(String lacking, RunStatus.Feed... feeds) {
        RunStatus status = new RunStatus(
                now,
                EntryRules.DEFAULT,
                lacking == null,
                lacking,
                BigDecimal.TEN,
                Instant.EPOCH,
                null,
                0,
                5,
                rpcLateness,
                clockOffset,
                7,
                List.of(feeds),
                null);
        health.status(status);
        metrics.status(status);
    }

    private static RunStatus.Feed feed(String name, long transactions, long slots, long slot) {
        return new RunStatus.Feed(
                new SniperEvent.FeedSummary(name, transactions, 0, slots, 0, 0),
                true,
                slot,
                slot == 0 ? null : Duration.ofMillis(name.equals("late") ? 25_000 : 100));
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
    void latenessIsShownForFeedsTheNodeAndTheClocks() {
        status(null, feed("a", 1, 1, 100));
        assertThat(health.lateness()).isEmpty();

        rpcLateness = Duration.ofSeconds(80);
        clockOffset = Duration.ofSeconds(-12);
        status(null, feed("a", 1, 1, 100), feed("late", 1, 1, 5));
        assertThat(health.lateness())
                .containsExactly(
                        "feed late is 25 s behind the chain",
                        "the RPC node is 80 s behind the feeds",
                        "this machine's clock and the chain's differ by 12 s");
        assertThat(metrics.scrape().lines())
                .contains(
                        "harrier_feed_lateness_seconds{feed=\"a\"} 0.1",
                        "harrier_rpc_lateness_seconds 80.0",
                        "harrier_clock_offset_seconds -12.0",
                        "harrier_rpc_calls_total 7.0");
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
