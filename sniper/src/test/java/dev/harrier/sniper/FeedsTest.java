package dev.harrier.sniper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.FastRun.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeedsTest {
    @ParameterizedTest
    @EnumSource
    void theFirstCopyWinsAndASlowerFeedNeverMovesACurveBackwards(Link slower) {
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(Link.GEYSER, slower))) {
            run.providers.get(1).delay(Duration.ofMillis(300), Duration.ZERO);
            Address mint = run.market.launch("Coin", "COIN", CoinType.STANDARD);
            IntStream.range(0, 30).forEach(trade -> run.market.buy(mint, 100_000_000));
            run.playUntil(() -> run.all(SniperEvent.Update.class).size() > 30);

            run.providers.get(0).down(true); // the slower feed alone delivers this, and so all before it
            run.market.buy(mint, FastRun.CROSSING);
            run.awaitBuy(mint);

            assertThat(run.all(SniperEvent.Update.class))
                    .extracting(update -> update.valuation().virtualSolReserves())
                    .hasSize(31)
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(run.mints(SniperEvent.Launch.class)).containsOnlyOnce(mint);
            SniperEvent.Summary summary = run.stop();
            assertThat(summary.gaps()).isZero();
            assertThat(summary.feeds().get(1).transactions())
                    .isGreaterThan(summary.feeds().get(1).firsts());
            assertThat(summary.feeds().get(0).firsts() + summary.feeds().get(1).firsts())
                    .as("each transaction is first once")
                    .isEqualTo(33);
        }
    }

    @Test
    void aHoleInOneFeedIsNoGapWhileAnotherIsWhole() {
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(Link.GEYSER, Link.GEYSER))) {
            Address early = run.market.launch("Early", "EARLY", CoinType.STANDARD);
            IntStream.range(0, 40).forEach(pastTheMargin -> run.playSlot());
            run.market.buy(early, FastRun.CROSSING);
            run.awaitBuy(early);
            Provider broken = run.providers.get(0);
            broken.refuseReplay(true);
            broken.reset();
            Address mint =
                    run.market.launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT, FastRun.CROSSING);
            run.awaitBuy(mint);
            run.playUntil(() -> broken.subscribers() == 1
                    && run.all(SniperEvent.Connection.class).stream()
                            .anyMatch(event -> String.valueOf(event.cause()).contains("replay refused")));
            IntStream.range(0, 5).forEach(slot -> run.playSlot());

            assertThat(run.stop().gaps()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLaunchThatAReplayLeftOutOfTheSlotUnderWayIsFetched(FeedMode mode) {
        try (FastRun run = new FastRun(mode, List.of(Link.GEYSER))) {
            Provider provider = run.providers.get(0);
            provider.omitOpenSlot(true);
            provider.down(true);
            Address replayed = run.market.launch("Replayed", "WHOLE", CoinType.STANDARD);
            run.playSlot();
            Address omitted = run.market.launch("Omitted", "SEAM", CoinType.STANDARD);
            run.market.buy(omitted, FastRun.CROSSING);
            provider.down(false);
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> run.mints(SniperEvent.Launch.class).contains(replayed));

            run.awaitBuy(omitted);

            assertThat(run.all(SniperEvent.Launch.class))
                    .extracting(SniperEvent.Launch::symbol)
                    .containsExactly("FIRST", "WHOLE", "SEAM");
            assertThat(run.stop().gaps()).isZero();
        }
    }

    @Test
    void aListenerThatFallsFarBehindPausesTheFeedAndMissesNoLaunch() {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        List<Address> heard = Collections.synchronizedList(new ArrayList<>());
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(Link.GEYSER), event -> {
            released.join();
            if (event instanceof SniperEvent.Launch launch && launch.symbol().equals("USD")) {
                heard.add(launch.mint());
            }
        })) {
            List<Address> launched = new ArrayList<>();
            while (run.all(SniperEvent.Connection.class).stream()
                    .noneMatch(event -> String.valueOf(event.cause()).startsWith("paused"))) {
                int before = launched.size();
                IntStream.range(0, 100).forEach(i -> launched.add(run.market.launch("Dollars", "USD", CoinType.USDC)));
                run.market.nextSlot();
                run.playUntil(
                        () -> run.all(SniperEvent.Launch.class).size() > before - 200); // within reach of the replay
            }
            launched.add(run.market.launch("While paused", "USD", CoinType.USDC));
            released.complete(true);
            run.playUntil(() -> heard.size() >= launched.size());

            assertThat(launched).hasSizeGreaterThan(8_000);
            assertThat(List.copyOf(heard).equals(launched))
                    .as("each launch once, in order")
                    .isTrue();
        } finally {
            released.complete(true);
        }
    }

    @Test
    void aWebSocketRecoversCutLogsOverRpc() {
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(Link.WEBSOCKET))) {
            Address mint = run.market.launch("Coin", "COIN", CoinType.CASHBACK, TransactionStyle.CUT_LOGS);
            run.playUntil(() -> run.mints(SniperEvent.Update.class).contains(mint));
            run.market.buy(mint, FastRun.CROSSING, TransactionStyle.CUT_LOGS);
            run.awaitBuy(mint);

            assertThat(run.rpcMethods()).contains("getTransaction");
            assertThat(run.all(SniperEvent.Gap.class)).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWebSocketRefillsLaunchesAndCurvesAfterADrop(FeedMode mode) {
        try (FastRun run = new FastRun(mode, List.of(Link.WEBSOCKET))) {
            Address watched = run.market.launch("Before", "BEFORE", CoinType.STANDARD);
            run.playUntil(() -> run.mints(SniperEvent.Launch.class).contains(watched));
            run.providers.get(0).down(true);
            Address missed = run.market.launch("During", "DURING", CoinType.STANDARD, TransactionStyle.V1);
            run.market.launch("Failed", "FAILED", CoinType.STANDARD, TransactionStyle.FAILED);
            run.market.buy(watched, FastRun.CROSSING);
            run.market.buy(missed, FastRun.CROSSING);
            run.playSlot();
            run.providers.get(0).down(false);
            run.awaitBuy(watched);
            run.awaitBuy(missed);

            assertThat(run.all(SniperEvent.Launch.class))
                    .extracting(SniperEvent.Launch::symbol)
                    .containsExactly("FIRST", "BEFORE", "DURING");
            assertThat(run.rpcMethods()).containsOnlyOnce("getTransaction");
            assertThat(run.all(SniperEvent.Gap.class)).isEmpty();
        }
    }

    @Test
    void aProviderWithShortPagesIsReadToTheEndOfTheDrop() {
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(Link.WEBSOCKET))) {
            run.providers.get(0).shortPages(2);
            run.providers.get(0).down(true);
            List<Address> missed = IntStream.range(0, 7)
                    .mapToObj(i -> run.market.launch("During", "DURING", CoinType.STANDARD))
                    .toList();
            run.playSlot();
            run.providers.get(0).down(false);
            run.playUntil(() -> run.mints(SniperEvent.Launch.class).containsAll(missed));
            assertThat(run.all(SniperEvent.Gap.class)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"getSignaturesForAddress", "getTransaction", "getMultipleAccounts"})
    void whatRpcCannotRefillIsAGap(String failing) {
        try (FastRun run = new FastRun(FeedMode.FULL, List.of(Link.WEBSOCKET))) {
            run.providers.get(0).failRpc(failing, true);
            run.providers.get(0).down(true);
            long slot = run.market.slot();
            run.market.launch("During", "DURING", CoinType.STANDARD);
            run.playSlot();
            run.providers.get(0).down(false);
            if (failing.equals("getMultipleAccounts")) { // a second drop, now that there is a curve to read
                run.playUntil(() -> run.all(SniperEvent.Launch.class).size() == 2);
                run.providers.get(0).reset();
            }
            run.playUntil(() -> !run.all(SniperEvent.Gap.class).isEmpty());

            SniperEvent.Gap gap = run.all(SniperEvent.Gap.class).get(0);
            assertThat(slot).isBetween(gap.fromSlot(), gap.toSlot());
            assertThat(gap.cause()).contains("503");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLeanFeedBuysTheSameForFarFewerBytes(Link link) {
        assertThat(bytesToBuy(FeedMode.LEAN, link)).isLessThan(bytesToBuy(FeedMode.FULL, link) / 3);
    }

    private static long bytesToBuy(FeedMode mode, Link link) {
        try (FastRun run = new FastRun(mode, List.of(link))) {
            Address unwatched = run.market.launch("Dollars", "USD", CoinType.USDC);
            IntStream.range(0, 400).forEach(trade -> run.market.buy(unwatched, 1_000_000, TransactionStyle.ROUTED));
            Address early = run.market.launch("Early", "EARLY", CoinType.STANDARD);
            run.market.buy(early, FastRun.CROSSING); // before any filter can name its curve
            Address late = run.market.launch("Late", "LATE", CoinType.STANDARD);
            run.market.buy(late, 1_000_000);
            run.awaitBuy(early);
            run.playUntil(() -> run.all(SniperEvent.Update.class).stream()
                            .filter(update -> update.mint().equals(late))
                            .count()
                    == 2);
            run.playSlot();
            run.providers.get(0).failRpc("getMultipleAccounts", true); // from here on, only the stream can tell
            run.market.buy(late, FastRun.CROSSING);
            run.awaitBuy(late);
            return run.stop().feeds().get(0).bytes();
        }
    }

    @Test
    void aLeanWebSocketLetsGoOfACurveThatIsNoLongerWatched() {
        try (FastRun run = new FastRun(FeedMode.LEAN, List.of(Link.WEBSOCKET))) {
            Address mint = run.market.launch("Coin", "COIN", CoinType.STANDARD);
            run.market.buy(mint, 90_000_000_000L);
            run.playUntil(() -> run.mints(SniperEvent.Graduated.class).contains(mint)
                    && run.rpcMethods().contains("accountUnsubscribe"));
            run.stop();
            await().until(() -> run.rpcMethods().containsAll(List.of("logsUnsubscribe", "slotUnsubscribe")));
        }
    }
}
