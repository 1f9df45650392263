package dev.harrier.outputs.journal.internal;

import static dev.harrier.outputs.Events.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.outputs.Events;
import dev.harrier.outputs.delivery.internal.BatchingDispatcher;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.SimulatorDetector;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.testkit.Inbox;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JournalTest {
    private static final Instant NOW = Instant.parse("2026-12-21T12:00:00Z");
    private static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);

    private final Inbox<String> warnings = new Inbox<>();
    private Path file;

    @BeforeEach
    void place(@TempDir Path folder) {
        file = folder.resolve("new folder/what? #1 100%.db");
    }

    private JournalListener open() {
        return JournalListener.open(file, Map.of("SIMULATE", "true"), CLOCK, warnings)
                .orElseThrow();
    }

    /** An earlier run, written on this thread and in one batch. */
    private void write(List<? extends SniperEvent> events) throws OutputException {
        JournalFile journal = new JournalFile(file);
        try (JournalWriter writer = new JournalWriter(journal, journal::write, Map.of(), CLOCK)) {
            writer.deliver(List.copyOf(events));
        }
    }

    private Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
    }

    private List<String> column(String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Connection database = connect();
                Statement statement = database.createStatement()) {
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
        }
        return values;
    }

    private List<String> bought() throws OutputException {
        List<String> mints = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(file)) {
            reader.buys(JournalReader.Scope.ALL, timeline -> mints.add(timeline.mint()));
        }
        return mints;
    }

    private static List<SniperEvent> buys(Instant time, int count) {
        return IntStream.range(0, count)
                .mapToObj(coin -> Events.buy(time, coin))
                .toList();
    }

    @Test
    void theSimulatorsLaunchesAreNoHistoryOfARealMarket() throws Exception {
        write(List.of(launch(1, NOW.minusSeconds(60))));
        column("UPDATE events SET json = json_set(json, '$.uri', '" + SimulatorDetector.URI_PREFIX + "1')");
        for (boolean local : List.of(false, true)) {
            try (JournalListener journal = open()) {
                assertThat(journal.earlierLaunches(local)).hasSize(local ? 1 : 0);
            }
        }
    }

    @Test
    void theLastDaysLaunchesComeBackOnceEachWithTheirLauncher() throws Exception {
        write(List.of(
                launch(1, NOW.minusSeconds(90_000)),
                launch(2, NOW.minusSeconds(80_000)),
                launch(3, NOW.minusSeconds(60))));
        write(List.of(launch(3, NOW.minusSeconds(50)), launch(4, NOW.minusSeconds(40))));
        column("UPDATE events SET json = json_remove(json, '$.launcher') WHERE mint = '" + Events.mint(4) + "'");

        try (JournalListener journal = open()) {
            assertThat(journal.earlierLaunches(false))
                    .flatMap(Input.EarlierLaunches::launches)
                    .containsExactly(
                            new Input.EarlierLaunch(
                                    NOW.toEpochMilli() - 80_000_000,
                                    Events.mint(2),
                                    Events.mint(8),
                                    "Name",
                                    "N",
                                    "uri"),
                            new Input.EarlierLaunch(
                                    NOW.toEpochMilli() - 60_000, Events.mint(3), Events.mint(8), "Name", "N", "uri"),
                            new Input.EarlierLaunch(
                                    NOW.toEpochMilli() - 40_000, Events.mint(4), Events.mint(7), "Name", "N", "uri"));
        }
    }

    private static SniperEvent launch(int coin, Instant time) {
        return new SniperEvent.Launch(
                time,
                Events.mint(coin),
                Events.mint(9),
                Events.mint(7),
                "Name",
                "N",
                "uri",
                Events.mint(0),
                Events.mint(0),
                false,
                false,
                1,
                "signature",
                "feed",
                Events.mint(8));
    }

    @Test
    void onlyASniperThatSharesARunningOnesWalletIsWarned() throws Exception {
        List<String> told = new CopyOnWriteArrayList<>();
        try (JournalListener first = open()) {
            first.accept(ready(1));
            Events.eventually(() -> Files.exists(Path.of(file + "-lock")));
            runWithWallet(2, told);
            assertThat(told).isEmpty();
            runWithWallet(1, told);
            assertThat(told)
                    .singleElement()
                    .asString()
                    .contains("another sniper", Events.mint(1).toString());
        }
        runWithWallet(1, told);
        assertThat(told).hasSize(1);
    }

    private void runWithWallet(int wallet, List<String> told) {
        try (JournalListener run =
                JournalListener.open(file, Map.of(), CLOCK, told::add).orElseThrow()) {
            run.accept(ready(wallet));
        }
    }

    private static SniperEvent ready(int wallet) {
        return new SniperEvent.Ready(NOW, List.of("feed"), Events.mint(wallet), BigDecimal.TEN);
    }

    @Test
    void aCoinKeepsOnlyItsPeakAndABuyLosesItsTransaction() throws Exception {
        write(List.of());
        try (JournalListener journal = open()) {
            List.of(Events.launch(NOW, 1), Events.update(NOW, 1, 5_000), Events.buy(NOW, 2))
                    .forEach(journal);
            eventually(() -> bought().size() == 1);
            DoubleStream.of(6_000, 7_000, 6_500).forEach(usd -> journal.accept(Events.update(NOW, 1, usd)));
            journal.accept(Events.expired(NOW, 1));
            eventually(() -> column("SELECT type FROM events").contains("expired"));
        }
        assertThat(column("SELECT type FROM events")).containsExactly("launch", "buy", "update", "expired");
        assertThat(column("SELECT json ->> 'reservesUsd' FROM events WHERE type = 'update'"))
                .containsExactly("7000.0");
        assertThat(column("SELECT settings FROM runs")).containsExactly("{\"SIMULATE\":\"true\"}");
        assertThat(column("PRAGMA journal_mode")).containsExactly("wal");
        assertThat(file).content(ISO_8859_1).contains("minTokensOut").doesNotContain(Events.TRANSACTION);
        assertThat(warnings.waiting()).isEmpty();
    }

    @Test
    void oldLaunchesArePrunedAndBoughtCoinsKeptWhole() throws Exception {
        Instant old = NOW.minus(JournalListener.RETENTION).minusSeconds(1);
        List<SniperEvent> events = new ArrayList<>(buys(old, 600));
        IntStream.range(0, 1_500).forEach(coin -> events.add(Events.launch(old, coin)));
        events.add(Events.launch(old.plusSeconds(2), 9_999));
        write(events);
        try (JournalListener unused = open()) {
            eventually(
                    () -> column("SELECT count(*) FROM events WHERE kept = 0").equals(List.of("1")));
        }
        assertThat(bought()).hasSize(600).doesNotHaveDuplicates();
        assertThat(column("SELECT name FROM launches")).hasSize(601).contains("Coin 599", "Coin 9999");
    }

    @Test
    void eventsWaitWhileAnotherProgramHoldsTheLock() throws Exception {
        write(List.of());
        try (Connection other = connect();
                Statement statement = other.createStatement()) {
            statement.execute("BEGIN IMMEDIATE");
            try (JournalListener journal = open()) {
                journal.accept(Events.buy(NOW, 1));
                assertThat(warnings.next()).contains("another program has locked");
                statement.execute("COMMIT");
                eventually(() -> bought().size() == 1);
            }
        }
        assertThat(column("SELECT id FROM runs"))
                .as("a run without events is none")
                .hasSize(1);
    }

    @Test
    void aFullDiskIsReportedAndNothingIsLostOrDoubledWhenThereIsRoomAgain() throws Exception {
        AtomicBoolean full = new AtomicBoolean(true);
        JournalFile journal = new JournalFile(file);
        JournalWriter.Opener smallDisk = () -> {
            Connection database = journal.write();
            try (Statement statement = database.createStatement()) {
                statement.execute("PRAGMA max_page_count = " + (full.get() ? 20 : 20_000));
            }
            return database;
        };
        JournalWriter writer = new JournalWriter(journal, smallDisk, Map.of(), CLOCK);
        try (BatchingDispatcher dispatcher =
                BatchingDispatcher.start("journal", writer, Duration.ofMillis(10), warnings)) {
            buys(NOW, 1_000).forEach(dispatcher);
            assertThat(warnings.next()).contains("is full", "the sniper goes on");
            full.set(false);
            assertThat(warnings.next()).contains("working again");
            eventually(() -> bought().size() >= 1_000);
        }
        assertThat(bought()).hasSize(1_000).doesNotHaveDuplicates();
        assertThat(column("SELECT id FROM runs")).hasSize(1);
    }

    @Test
    void twoSnipersShareANewJournal() throws Exception {
        try (JournalListener one = open();
                JournalListener other = open()) {
            one.accept(Events.buy(NOW, 1));
            other.accept(Events.buy(NOW, 2));
            eventually(() -> bought().size() == 2);
        }
        assertThat(column("SELECT run FROM buys")).containsExactlyInAnyOrder("1", "2");
    }

    @Test
    void aReaderOutwaitsAWriterThatHoldsTheWholeFile() throws Exception {
        write(buys(NOW, 1));
        FutureTask<List<String>> reading = new FutureTask<>(this::bought);
        try (Connection other = connect();
                Statement statement = other.createStatement()) {
            statement.execute("PRAGMA locking_mode = EXCLUSIVE");
            statement.execute("BEGIN EXCLUSIVE");
            new Thread(reading).start();
            assertThatThrownBy(() -> reading.get(1_500, MILLISECONDS)).isInstanceOf(TimeoutException.class);
        }
        assertThat(reading.get()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "newer,newer Harrier",
        "foreign,not a Harrier journal",
        "text,not a Harrier journal",
        "one byte,not a Harrier journal",
        "cut,corrupt",
        "last page,corrupt"
    })
    void aFileThatIsNotASoundJournalIsLeftUntouched(String fault, String message) throws Exception {
        write(IntStream.range(0, 200).mapToObj(coin -> Events.launch(NOW, coin)).toList());
        byte[] sound = Files.readAllBytes(file);
        switch (fault) {
            case "newer" -> column("PRAGMA user_version = 2");
            case "foreign" -> column("PRAGMA application_id = 0");
            case "text" -> Files.writeString(file, "notes\n".repeat(200));
            case "one byte" -> Files.writeString(file, "\n");
            case "cut" -> Files.write(file, Arrays.copyOf(sound, sound.length / 2));
            default -> {
                Arrays.fill(sound, sound.length - 4_096, sound.length, (byte) 0x55);
                Files.write(file, sound);
            }
        }
        byte[] before = Files.readAllBytes(file);
        Optional<JournalListener> journal = JournalListener.open(file, Map.of(), CLOCK, warnings);
        journal.ifPresent(open -> open.accept(Events.buy(NOW, 1)));
        assertThat(warnings.next()).contains(message, "left untouched", "goes on without it");
        journal.ifPresent(JournalListener::close);
        assertThat(file).hasBinaryContent(before);
        assertThat(file.getParent().toFile().list()).hasSize(1);
    }

    /** The sample stands for what users have stored. It is never edited; a new version gets a new sample. */
    @Test
    void aJournalOfVersionOneOpensWholeAndTakesANewRun() throws Exception {
        Files.createDirectories(file.getParent());
        try (InputStream sample = getClass().getResourceAsStream("version-1.sql");
                Connection database = connect();
                Statement statement = database.createStatement()) {
            statement.executeUpdate(new String(sample.readAllBytes(), UTF_8));
        }
        Clock thatDay = Clock.fixed(Instant.parse("2026-12-21T23:00:00Z"), ZoneOffset.UTC);
        try (JournalListener journal =
                JournalListener.open(file, Map.of(), thatDay, warnings).orElseThrow()) {
            journal.accept(Events.buy(NOW, 1));
            eventually(() -> bought().size() == 2);
        }
        List<CoinTimeline> timelines = new ArrayList<>();
        try (JournalReader reader = JournalReader.open(file)) {
            reader.buys(JournalReader.Scope.ALL, timelines::add);
            assertThat(reader.lastBought(10)).hasSize(2);
        }
        assertThat(timelines).map(timeline -> timeline.run().id()).containsExactly(1L, 2L);
        CoinTimeline old = timelines.get(0);
        assertThat(old.events())
                .map(event -> event.get("type").asText())
                .containsExactly("launch", "update", "eligible", "buy", "simulation");
        assertThat(old.event("buy").get("spend").textValue()).isEqualTo("100000000");
        assertThat(old.run().thresholdUsd()).isEqualByComparingTo("8000");
        assertThat(old.run().settings().get("MARKET_CAP_BASIS").asText()).isEqualTo("price");
        assertThat(column("SELECT decision FROM decisions WHERE run = 1")).contains("expired", "skipped");
        assertThat(warnings.waiting()).isEmpty();
    }
}
