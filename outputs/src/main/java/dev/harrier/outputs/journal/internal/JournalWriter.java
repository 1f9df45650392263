package dev.harrier.outputs.journal.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.outputs.delivery.internal.Destination;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.event.internal.JsonLine;
import dev.harrier.sniper.event.internal.SimulatorDetector;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one run's events, a transaction a batch, and prunes old ones a few at a time. */
final class JournalWriter implements Destination {
    /** Lets a test make the disk small. */
    interface Opener {
        Connection open() throws SQLException, OutputException;
    }

    private static final Duration BETWEEN_PRUNINGS = Duration.ofHours(1);
    private static final int PRUNED_AT_ONCE = 500;
    private static final String OLDEST =
            "(SELECT id FROM events WHERE kept = 0 AND time < ? ORDER BY time LIMIT " + PRUNED_AT_ONCE + ")";

    private final JournalFile file;
    private final Opener opener;
    private final Map<String, String> settings;
    private final Clock clock;
    private final Instant started;
    private final EventJson json = new EventJson();
    private final SimulatorDetector simulator = new SimulatorDetector();
    private volatile @Nullable EntryRules rules;
    private @Nullable Connection database;
    private boolean checked;
    private boolean rulesWritten;
    private boolean markedSimulated;
    /** 0 until its row is committed. */
    private long run;

    private Instant nextPruning = Instant.MIN;

    JournalWriter(JournalFile file, Opener opener, Map<String, String> settings, Clock clock) {
        this.file = file;
        this.opener = opener;
        this.settings = settings;
        this.clock = clock;
        this.started = clock.instant();
    }

    /** From any thread. */
    void rules(EntryRules known) {
        rules = known;
    }

    @Override
    public void deliver(List<SniperEvent> events) throws OutputException {
        if (!checked) {
            file.check();
            checked = true;
        }
        try {
            if (database == null) {
                database = opener.open();
            }
            if (run == 0 && !events.isEmpty()) { // a sniper that failed to start was no run
                run = addRun(database);
            }
            boolean pruning = !clock.instant().isBefore(nextPruning);
            if (pruning || !events.isEmpty()) {
                transact(database, events, pruning);
            }
        } catch (SQLException e) {
            close();
            throw file.explain(e);
        }
    }

    @Override
    public void close() {
        JournalFile.close(database);
        database = null;
    }

    private long addRun(Connection database) throws SQLException {
        JsonLine line = new JsonLine().open("settings");
        settings.forEach(line::string);
        JournalFile.update(
                database,
                "INSERT INTO runs (started, settings) VALUES (?, json_remove(?, '$.type'))",
                JournalFile.text(started),
                text(line));
        try (PreparedStatement query = JournalFile.prepare(database, "SELECT last_insert_rowid()");
                ResultSet row = query.executeQuery()) {
            row.next();
            return row.getLong(1);
        }
    }

    private void transact(Connection database, List<SniperEvent> events, boolean pruning) throws SQLException {
        EntryRules known = run == 0 ? null : rules;
        database.setAutoCommit(false);
        boolean pruned = pruning && prune(database);
        if (known != null && !rulesWritten) {
            JournalFile.update(
                    database,
                    "UPDATE runs SET threshold_usd = ?, basis = lower(?) WHERE id = ?",
                    known.minMarketCapUsd().doubleValue(),
                    known.basis().name(),
                    run);
        }
        events.forEach(simulator::accept);
        if (simulator.isSimulated() != markedSimulated) {
            String change = markedSimulated ? "json_remove(settings, ?)" : "json_set(settings, ?, 'true')";
            JournalFile.update(
                    database, "UPDATE runs SET settings = " + change + " WHERE id = ?", "$." + PastRun.SIMULATED, run);
        }
        write(database, events);
        database.setAutoCommit(true);
        markedSimulated = simulator.isSimulated();
        rulesWritten = known != null;
        if (pruned) {
            nextPruning = clock.instant().plus(BETWEEN_PRUNINGS);
        }
    }

    private void write(Connection database, List<SniperEvent> events) throws SQLException {
        try (PreparedStatement insert = JournalFile.prepare(
                        database,
                        "INSERT INTO events (run, time, type, mint, json)"
                                + " VALUES (?1, ?2 ->> 'time', ?2 ->> 'type', ?2 ->> 'mint', ?2)",
                        run);
                PreparedStatement dropEarlier = JournalFile.prepare(
                        database, "DELETE FROM events WHERE run = ? AND mint = ? AND type = ?", run)) {
            for (SniperEvent event : withoutSuperseded(events)) {
                if (isSuperseding(event)) {
                    dropEarlier.setString(
                            2, ((SniperEvent.CoinEvent) event).mint().toString());
                    dropEarlier.setString(3, event instanceof SniperEvent.Mark ? "mark" : "update");
                    dropEarlier.executeUpdate();
                }
                if (event instanceof SniperEvent.Mark mark) {
                    OpenPositions.mark(database, run, mark);
                } else if (event instanceof SniperEvent.Position position) {
                    OpenPositions.end(database, position);
                } else if (event instanceof SniperEvent.Ready ready) {
                    JournalFile.update(
                            database,
                            "UPDATE runs SET buyer = ? WHERE id = ?",
                            Objects.toString(ready.buyer(), null),
                            run);
                } else if (event instanceof SniperEvent.Summary) {
                    JournalFile.update(
                            database, "UPDATE runs SET ended = ? WHERE id = ?", JournalFile.text(event.time()), run);
                }
                insert.setString(2, text(json.withoutTransaction(withoutSuccessLogs(event))));
                insert.executeUpdate();
            }
        }
    }

    /** Of a coin's peaks, and of its marks, only the last is kept. */
    private static boolean isSuperseding(SniperEvent event) {
        return event instanceof SniperEvent.Update || event instanceof SniperEvent.Mark;
    }

    private static Deque<SniperEvent> withoutSuperseded(List<SniperEvent> events) {
        Deque<SniperEvent> kept = new ArrayDeque<>();
        Set<List<Object>> later = new HashSet<>();
        for (int i = events.size() - 1; i >= 0; i--) {
            SniperEvent event = events.get(i);
            if (!isSuperseding(event) || later.add(List.of(event.getClass(), ((SniperEvent.CoinEvent) event).mint()))) {
                kept.addFirst(event);
            }
        }
        return kept;
    }

    /** Returns whether nothing old is left. */
    private boolean prune(Connection database) throws SQLException {
        String limit = JournalFile.text(clock.instant().minus(JournalListener.RETENTION));
        String bought = "EXISTS (SELECT 1 FROM events buy"
                + " WHERE buy.mint = events.mint AND buy.run = events.run AND buy.type IN ('buy', 'mark', 'position'))";
        int kept = JournalFile.update(
                database, "UPDATE events SET kept = 1 WHERE id IN " + OLDEST + " AND " + bought, limit);
        int deleted =
                JournalFile.update(database, "DELETE FROM events WHERE id IN " + OLDEST + " AND NOT " + bought, limit);
        return kept + deleted == 0;
    }

    /** The logs of a simulation that passed say nothing, and would be most of what is kept for good. */
    private static SniperEvent withoutSuccessLogs(SniperEvent event) {
        return event instanceof SniperEvent.Simulation passed && passed.ok()
                ? new SniperEvent.Simulation(
                        passed.time(), passed.mint(), true, null, null, passed.unitsConsumed(), List.of())
                : event;
    }

    private static String text(JsonLine line) {
        return new String(line.toBytes(), UTF_8).stripTrailing();
    }
}
