package dev.harrier.sniper.engine.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static dev.harrier.sniper.engine.internal.EngineFixture.START;
import static dev.harrier.sniper.engine.internal.EngineFixture.mint;
import static dev.harrier.sniper.engine.internal.SignalFixture.CREATOR;
import static dev.harrier.sniper.engine.internal.SignalFixture.LAUNCHER;
import static dev.harrier.sniper.engine.internal.SignalFixture.LAUNCH_SLOT;
import static dev.harrier.sniper.engine.internal.SignalFixture.PERCENT;
import static dev.harrier.sniper.engine.internal.SignalFixture.ROUTER;
import static dev.harrier.sniper.engine.internal.SignalFixture.launch;
import static dev.harrier.sniper.engine.internal.SignalFixture.wallet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.LaunchHistory;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.recording.internal.RecordingFixture;
import dev.harrier.sniper.recording.internal.RecordingReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SignalFiltersTest {
    private static final long HOUR = 3_600_000;
    private static final Filter ANY_TOP10 = Filters.maxTop10Holding(BigDecimal.ONE);

    private static BigDecimal percent(String text) {
        return new BigDecimal(text).movePointLeft(2);
    }

    static Stream<Arguments> limits() {
        List<Address> listed = List.of(wallet(1), wallet(9));
        return Stream.of(
                arguments(
                        Filters.maxCreatorHolding(percent("7")),
                        Filters.maxCreatorHolding(percent("6.9")),
                        "creator held 7%, limit 6.9%"),
                arguments(Filters.maxBuys(1), Filters.skipCreatorSold(), "creator sold 12.5%, limit 0%"),
                arguments(
                        Filters.maxTop10Holding(percent("61")),
                        Filters.maxTop10Holding(percent("40")),
                        "top 10 held 61%, limit 40%"),
                arguments(Filters.minHolders(4), Filters.minHolders(5), "holders 4, minimum 5"),
                arguments(
                        Filters.maxSniperHolding(percent("14")),
                        Filters.maxSniperHolding(percent("13")),
                        "snipers held 14%, limit 13%"),
                arguments(
                        Filters.maxBundleBought(percent("4")),
                        Filters.maxBundleBought(percent("3")),
                        "bundle bought 4%, limit 3%"),
                arguments(Filters.minVolume(SOL / 2), Filters.minVolume(SOL), "volume 0.5 SOL, minimum 1 SOL"),
                arguments(Filters.maxTrades(5), Filters.maxTrades(4), "trades 5, limit 4"),
                arguments(
                        Filters.followWallets(listed, 1),
                        Filters.followWallets(listed, 2),
                        "followed wallets 1, minimum 2"));
    }

    @ParameterizedTest
    @MethodSource("limits")
    void aCoinAtTheLimitPassesAndOneBeyondItIsToldWhy(Filter met, Filter missed, String detail) {
        assertThat(played(met).engine.news()).contains("Buy1");
        SignalFixture skipped = played(missed);
        assertThat(skipped(skipped).reason()).isEqualTo(missed.name());
        assertThat(skipped(skipped).breach().detail()).isEqualTo(detail);
        assertThat(missed.needsTrades()).isTrue();
    }

    private static SignalFixture played(Filter filter) {
        SignalFixture coin = new SignalFixture(filter);
        return coin.see(LAUNCH_SLOT, launch(), coin.trade(LAUNCHER, 8 * PERCENT))
                .see(LAUNCH_SLOT, coin.trade(wallet(1), 4 * PERCENT))
                .see(LAUNCH_SLOT + 3, coin.trade(wallet(2), 10 * PERCENT))
                .see(LAUNCH_SLOT + 4, coin.trade(LAUNCHER, -PERCENT))
                .see(LAUNCH_SLOT + 4, coin.trade(wallet(3), 40 * PERCENT, 80 * SOL));
    }

    /** By the end of its window. */
    private static SniperEvent.Skipped skipped(SignalFixture coin) {
        return coin.engine.at(41_000).events.stream()
                .filter(SniperEvent.Skipped.class::isInstance)
                .map(SniperEvent.Skipped.class::cast)
                .findFirst()
                .orElseThrow();
    }

    private static Input feedWholeSince(long slot) {
        return new Input.Feeds(List.of(new FeedState("feed", FeedState.Condition.CURRENT, 110, slot, 0)));
    }

    @Test
    void afterAGapNoFilterOnTradesPasses() {
        SignalFixture coin = new SignalFixture(ANY_TOP10).see(LAUNCH_SLOT, launch());
        coin.engine.tell(feedWholeSince(105));
        coin.see(110, coin.trade(wallet(1), PERCENT, 80 * SOL));
        assertThat(skipped(coin).breach())
                .isEqualTo(new SniperEvent.Breach(
                        "top10Holding",
                        null,
                        1,
                        "top 10 held unknown (the feed had a gap since its launch), limit 100%"));
    }

    @Test
    void aCoinIsJudgedAgainWhenTheFeedTurnsOutWhole() {
        SignalFixture coin = new SignalFixture(ANY_TOP10).see(LAUNCH_SLOT, launch());
        coin.engine.tell(feedWholeSince(105));
        coin.see(110, coin.trade(wallet(1), PERCENT, 80 * SOL));
        assertThat(coin.engine.news()).doesNotContain("Buy1");
        assertThat(coin.engine.tell(feedWholeSince(1)).news()).contains("Buy1");
    }

    @Test
    void aCutLogIsUnknownUntilItsTransactionComesWhole() {
        SignalFixture coin = new SignalFixture().see(LAUNCH_SLOT, launch());
        ObservedTransaction whole =
                coin.transaction(101, coin.trade(wallet(1), PERCENT), coin.trade(wallet(2), PERCENT));
        ObservedTransaction part = new ObservedTransaction(
                "feed",
                ChainPosition.ofTransaction(101, -1, ~whole.position().transaction()),
                () -> "",
                whole.events().subList(0, 1),
                false);
        assertThat(coin.deliver(part).signals(1).unknown()).isEqualTo("cut-log");
        assertThat(coin.deliver(whole).deliver(part).signals(1).buys()).isEqualTo(2);
    }

    @Test
    void aLeanFeedHasOnlyTheHistory() {
        SignalFixture coin = new SignalFixture(Filters.skipCopycats(), Filters.maxCreatorLaunches(0));
        coin.deliver(new ObservedTransaction(
                "feed",
                ObservedTransaction.Delivery.LEAN,
                ChainPosition.ofTransaction(100, 0, 1),
                () -> "",
                List.of(launch()),
                true));
        assertThat(coin.signals(1))
                .extracting(Signals::unknown, Signals::buys, Signals::copies)
                .containsExactly("lean", null, 0);
        assertThat(Filters.skipCopycats().needsTrades()).isFalse();
    }

    @Test
    void pastItsBoundACoinsSignalsAreUnknown() {
        SignalFixture coin = new SignalFixture().see(LAUNCH_SLOT, launch());
        for (int i = 1; i < 50_000; i++) {
            coin.see(LAUNCH_SLOT + i, coin.trade(ROUTER, 1));
        }
        assertThat(coin.signals(1).buys()).isEqualTo(49_999);
        assertThat(coin.see(60_000, coin.trade(ROUTER, 1)).signals(1).unknown()).isEqualTo("too-many");
    }

    @Test
    void aLaunchThatLandsAgainAfterAForkHasItsBundleInTheNewSlot() {
        SignalFixture coin = new SignalFixture().see(LAUNCH_SLOT, launch());
        coin.see(LAUNCH_SLOT, coin.trade(wallet(1), 5 * PERCENT)).engine.tell(new Input.DeadSlot(LAUNCH_SLOT));
        coin.sold = 0;
        coin.see(102, launch()).see(102, coin.trade(wallet(2), 2 * PERCENT));
        assertThat(coin.signals(1))
                .extracting(Signals::bundleBought, Signals::snipers)
                .containsExactly(0.02, 1);
    }

    private static Input.EarlierLaunch earlier(int coin, long ago, String name, String symbol, String uri) {
        return new Input.EarlierLaunch(START - ago, mint(coin), LAUNCHER, name, symbol, uri);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Baby Doge | BD | a  | ＢＡＢＹ-doge! | $bd | b  | 1
            Baby Doge | BD | a  | Other      | O   | a  | 1
            Baby Doge | BD | a  | Baby Doge  | BD  | a  | 1
            Baby Doge | BD | a  | Baby Doge  | BD2 | b  | 0
            ab        | c  | a  | a          | bc  | b  | 0
            🚀        | !  | '' | 🚀         | !   | '' | 0
            """)
    void aCopyHasTheUriOrTheNameAndSymbol(
            String name, String symbol, String uri, String name2, String symbol2, String uri2, int copies) {
        SignalFixture coin = new SignalFixture()
                .see(LAUNCH_SLOT, launch(2, LAUNCHER, name, symbol, uri, START))
                .see(LAUNCH_SLOT, launch(1, CREATOR, name2, symbol2, uri2, START));
        assertThat(coin.signals(1))
                .extracting(Signals::copies, Signals::creatorLaunches)
                .containsExactly(copies, 0);
        assertThat(coin.signals(2).copies())
                .as("a later coin says nothing of an earlier one")
                .isZero();
    }

    @Test
    void earlierRunsCountForADayThroughARecordingAndNoCoinCopiesItself() throws IOException {
        Input earlier = new Input.EarlierLaunches(List.of(
                earlier(5, 25 * HOUR, "Coin", "C", ""),
                earlier(6, 23 * HOUR, "Coin", "C", ""),
                earlier(7, 36_000, "Other", "O", ""),
                earlier(1, 0, "Coin", "C", "")));
        SignalFixture coin = new SignalFixture(Filters.maxCreatorLaunches(1));
        try (RecordingReader recording = new RecordingFixture().at(0, earlier).open()) {
            recording.next();
            recording.next();
            coin.engine.tell(recording.next().input());
        }
        assertThat(skipped(coin.see(LAUNCH_SLOT, launch())).signals())
                .extracting(Signals::creatorLaunches, Signals::copies, Signals::historyHours)
                .containsExactly(2, 1, 0.01);
    }

    @Test
    void aDayWithTooManyLaunchesIsUnknown() {
        SignalFixture coin = new SignalFixture();
        coin.engine.tell(new Input.EarlierLaunches(IntStream.rangeClosed(0, LaunchHistory.CAPACITY)
                .mapToObj(i -> earlier(10 + i, HOUR, "", "", ""))
                .toList()));
        assertThat(coin.see(LAUNCH_SLOT, launch()).signals(1).creatorLaunches()).isNull();
    }
}
