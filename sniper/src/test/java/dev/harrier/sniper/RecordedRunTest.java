package dev.harrier.sniper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.CoinType;
import dev.harrier.sniper.FastRun.Link;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingReader;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Live runs over real sockets, recorded and played again. */
class RecordedRunTest {
    private static final Duration FOLLOW = Duration.ofMinutes(20);
    /** One that no setting describes, so that a replay cannot ask it. */
    private static final Filter FICKLE = new Filter() {
        private final Random random = new Random(3);

        @Override
        public String name() {
            return "fickle";
        }

        @Override
        public Verdict judge(Candidate coin) {
            int roll = random.nextInt(8);
            return roll == 0 ? Verdict.SKIP : roll < 4 ? Verdict.WAIT : Verdict.PASS;
        }
    };

    @TempDir
    Path folder;

    static Stream<Arguments> feeds() {
        return Stream.of(
                Arguments.of(FeedMode.FULL, List.of(Link.GEYSER, Link.WEBSOCKET), "a.jsonl"),
                Arguments.of(FeedMode.FULL, List.of(Link.WEBSOCKET), "a.jsonl.gz"),
                Arguments.of(FeedMode.LEAN, List.of(Link.GEYSER), "a.gz"));
    }

    @ParameterizedTest
    @MethodSource("feeds")
    void aReplayGivesTheEventsOfTheLiveRun(FeedMode mode, List<Link> links, String name) throws IOException {
        Path file = folder.resolve(name);
        EntryRules rules = new EntryRules(
                BigDecimal.valueOf(4_000),
                MarketCapBasis.RESERVES,
                Duration.ofMillis(150),
                Duration.ofMillis(900),
                List.of(Filters.excludeName("7$")));
        List<SniperEvent> live;
        try (FastRun run = new FastRun(
                mode,
                links,
                event -> {},
                builder -> builder.record(file, FOLLOW)
                        .collectionWindow(rules.collectionWindow())
                        .monitoringWindow(rules.monitoringWindow())
                        .filter(FICKLE)
                        .filter(rules.filters().get(0)))) {
            Random random = new Random(1);
            List<Address> mints = new ArrayList<>();
            run.playUntil(() -> {
                mints.add(run.market.launch("Coin " + mints.size(), "C", CoinType.STANDARD));
                for (int i = 0; i < 3; i++) {
                    run.market.buy(mints.get(Math.max(0, mints.size() - 1 - random.nextInt(12))), 3_000_000_000L);
                }
                if (mints.size() == 20) {
                    run.providers.get(0).reset();
                }
                return mints.size() > 60
                        && !run.all(SniperEvent.Buy.class).isEmpty()
                        && !run.all(SniperEvent.Expired.class).isEmpty();
            });
            run.stop();
            live = run.all(SniperEvent.class);
        }

        List<SniperEvent> replayed = new ArrayList<>();
        try (RecordingReader recording = new RecordingReader(Files.newInputStream(file))) {
            BuySettings order = new BuySettings(Programs.USDC, null, 100_000_000, 500, 100_000, false);
            Playback.replay(recording, new EngineSettings(rules, order, null), true, replayed::add, () -> true);
            assertThat(recording.isWhole()).isTrue();
            assertThat(recording.isSimulated()).isTrue();
        }
        assertThat(ofTheEngine(replayed)).containsExactlyElementsOf(ofTheEngine(live));
        assertThat(live)
                .anyMatch(event -> event instanceof SniperEvent.Skipped skipped
                        && skipped.reason().equals("fickle"));
    }

    /** With the transaction's bytes, but not the time that it took to build. */
    private static List<String> ofTheEngine(List<SniperEvent> events) {
        return events.stream()
                .filter(event -> event instanceof SniperEvent.CoinEvent
                        || event instanceof SniperEvent.Batch
                        || event instanceof SniperEvent.Ready
                        || event instanceof SniperEvent.Gap)
                .map(event -> event + (event instanceof SniperEvent.Buy buy ? buy.transaction() : ""))
                .toList();
    }

    @ParameterizedTest
    @EnumSource(FeedMode.class)
    void aCoinIsFollowedWhateverTheFiltersDecided(FeedMode mode) throws IOException {
        Path file = folder.resolve("a.jsonl");
        try (FastRun run = new FastRun(
                mode,
                List.of(Link.GEYSER),
                event -> {},
                builder -> builder.record(file, FOLLOW).filter(Filters.excludeName("rug")))) {
            Address mint = run.market.launch("Rug", "R", CoinType.STANDARD);
            run.playUntil(() -> run.mints(SniperEvent.Skipped.class).contains(mint));
            run.market.buy(mint, FastRun.CROSSING);
            String state = "\"virtualSolReserves\":" + run.market.reserves(mint).virtualQuote();
            run.playUntil(() -> text(file).contains(state)); // while the run is still going
            assertThat(run.stop().buys()).isZero();
        }
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aFileIsNeverOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("a.jsonl"), "mine");
        SniperBuilder builder = unreachable().record(file, FOLLOW);
        assertThatThrownBy(builder::start).hasCauseInstanceOf(FileAlreadyExistsException.class);
        assertThat(file).hasContent("mine");
    }

    @Test
    void aFilterThatNeedsTradesIsRefusedWithALeanFeed() {
        SniperBuilder builder = unreachable().feedMode(FeedMode.LEAN).filter(Filters.minBuyers(2));
        assertThatThrownBy(builder::start).hasMessageContaining("MIN_BUYERS needs trades");
    }

    private static SniperBuilder unreachable() {
        URI nowhere = URI.create("http://127.0.0.1:1");
        return Sniper.builder().feed("feed", nowhere, null).rpcUrl(nowhere).solPriceUsd(BigDecimal.ONE);
    }
}
