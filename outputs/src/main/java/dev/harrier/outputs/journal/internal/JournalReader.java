package dev.harrier.outputs.journal.internal;

import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.LaunchHistory;
import dev.harrier.transport.internal.Json;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a journal, also while snipers write to it. One that does not exist yet is empty. One thread. */
public final class JournalReader implements AutoCloseable {
    /**
     * What to look at. Null means any.
     *
     * @param until not included
     */
    public record Scope(
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable Long run) {
        public static final Scope ALL = new Scope(null, null, null);

        private String from() {
            return since == null ? "" : JournalFile.text(since);
        }

        /** A letter sorts after every year. */
        private String to() {
            return until == null ? "never" : JournalFile.text(until);
        }
    }

    private interface Row<T> {
        T read(ResultSet row) throws SQLException, OutputException;
    }

    private record Buy(long id, long run, String mint) {}

    /** No query stays open while the caller is slow, as that would keep the log from being emptied. */
    private static final int PAGE = 500;

    private static final String IN_SCOPE = "time >= ?1 AND time < ?2 AND (?3 IS NULL OR run = ?3)";

    private final JournalFile file;
    private final @Nullable Connection database;
    private @Nullable PastRun lastRead;

    private JournalReader(JournalFile file) throws OutputException {
        this.file = file;
        this.database = file.read();
    }

    public static JournalReader open(Path path) throws OutputException {
        return new JournalReader(new JournalFile(path));
    }

    /** The runs that started in this scope, oldest first. */
    public List<PastRun> runs(Scope scope) throws OutputException {
        return query(
                "SELECT * FROM (SELECT *, started AS time, id AS run FROM runs) WHERE " + IN_SCOPE + " ORDER BY id",
                row -> new PastRun(
                        row.getLong("id"),
                        row.getString("started"),
                        row.getString("ended"),
                        row.getString("buyer"),
                        row.getString("threshold_usd") == null
                                ? null
                                : BigDecimal.valueOf(row.getDouble("threshold_usd")),
                        row.getString("basis"),
                        object(row.getString("settings"))),
                scope.from(),
                scope.to(),
                scope.run());
    }

    /** The run of this number, or the last one for null. */
    public Optional<PastRun> run(@Nullable Long number) throws OutputException {
        return runs(new Scope(null, null, number)).stream().reduce((earlier, later) -> later);
    }

    /** The number of buys, by run. */
    public Map<Long, Long> buyCounts() throws OutputException {
        Map<Long, Long> counts = new HashMap<>();
        query(
                        "SELECT run, count(*) FROM events WHERE type = 'buy' GROUP BY run",
                        row -> Map.entry(row.getLong(1), row.getLong(2)))
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    /** Hands over the timeline of each buy, in the order in which they were written. */
    public void buys(Scope scope, Consumer<CoinTimeline> each) throws OutputException {
        List<Buy> page;
        long after = 0;
        do {
            page = query(
                    "SELECT id, run, mint FROM events INDEXED BY events_of_buys WHERE type = 'buy' AND " + IN_SCOPE
                            + " AND id > ?4 ORDER BY id LIMIT " + PAGE,
                    row -> new Buy(row.getLong(1), row.getLong(2), row.getString(3)),
                    scope.from(),
                    scope.to(),
                    scope.run(),
                    after);
            for (Buy buy : page) {
                each.accept(timeline(buy.run(), buy.mint()));
                after = buy.id();
            }
        } while (page.size() == PAGE);
    }

    /** Up to ten of the mints that start with this. */
    public List<String> mints(String start) throws OutputException {
        return query(
                "SELECT DISTINCT mint FROM events WHERE mint >= ?1 AND mint < ?1 || '~' LIMIT 10",
                row -> row.getString(1),
                start);
    }

    /** Hands over the coins whose launch a run saw within the scope, in the order in which they were written. */
    void launches(Scope scope, Consumer<CoinSearch.Coin> each) throws OutputException {
        List<Map.Entry<Long, CoinSearch.Coin>> page;
        long after = 0;
        do {
            page = query(
                    "SELECT id, mint, ifnull(json ->> 'symbol', ''), ifnull(json ->> 'name', ''), time,"
                            + " EXISTS (SELECT 1 FROM events buy WHERE buy.mint = events.mint AND buy.type = 'buy')"
                            + " FROM events WHERE type = 'launch' AND " + IN_SCOPE + " AND id > ?4 ORDER BY id LIMIT "
                            + PAGE,
                    row -> Map.entry(
                            row.getLong(1),
                            new CoinSearch.Coin(
                                    row.getString(2),
                                    row.getString(3),
                                    row.getString(4),
                                    row.getString(5),
                                    row.getBoolean(6))),
                    scope.from(),
                    scope.to(),
                    scope.run(),
                    after);
            for (Map.Entry<Long, CoinSearch.Coin> launch : page) {
                each.accept(launch.getValue());
                after = launch.getKey();
            }
        } while (page.size() == PAGE);
    }

    /** A timeline for each run that saw this coin within the scope. */
    public List<CoinTimeline> timelines(String mint, Scope scope) throws OutputException {
        return query(
                "SELECT DISTINCT run FROM events WHERE mint = ?4 AND " + IN_SCOPE + " ORDER BY run",
                row -> timeline(row.getLong(1), mint),
                scope.from(),
                scope.to(),
                scope.run(),
                mint);
    }

    /** A timeline's events in order of time, with the run's gaps and warnings from between its first and last. */
    public List<ObjectNode> withGapsAndWarnings(CoinTimeline timeline) throws OutputException {
        List<ObjectNode> others = query(
                "SELECT json FROM events, (SELECT min(id) AS first, max(id) AS last FROM events WHERE run = ?1 AND mint = ?2)"
                        + " WHERE id BETWEEN first AND last AND run = ?1 AND type IN ('gap', 'warning') ORDER BY id",
                row -> object(row.getString(1)),
                timeline.run().id(),
                timeline.mint());
        return Stream.concat(timeline.events().stream(), others.stream())
                .sorted(Comparator.comparing(event -> event.path("time").asText()))
                .toList();
    }

    /** The {@code position} event of each that has ended, and then the last {@code mark} of each that is open, with its {@code run}. */
    public List<ObjectNode> positions(Scope scope) throws OutputException {
        String open =
                hasPositions() ? " OR (type = 'mark' AND (mint, run) IN (SELECT mint, run FROM open_positions))" : "";
        return query(
                "SELECT json, run FROM events WHERE (type = 'position'" + open + ") AND " + IN_SCOPE
                        + " ORDER BY type DESC, id",
                row -> object(row.getString(1)).put("run", row.getLong(2)),
                scope.from(),
                scope.to(),
                scope.run());
    }

    /** Those that no running sniper manages. */
    List<OpenPositions.Left> leftOpen() throws OutputException {
        try {
            return !hasPositions()
                    ? List.of()
                    : query(
                                    OpenPositions.QUERY,
                                    row -> row.getString(1) == null
                                                    || row.getString(2) == null
                                                    || OpenPositions.isRunning(row.getString(4))
                                            ? Optional.<OpenPositions.Left>empty()
                                            : Optional.of(new OpenPositions.Left(
                                                    OpenPositions.read(
                                                            object(row.getString(1)), object(row.getString(2))),
                                                    row.getString(3))))
                            .stream()
                            .flatMap(Optional::stream)
                            .toList();
        } catch (IllegalArgumentException e) {
            throw file.damaged();
        }
    }

    /** Each coin once, oldest first. One more than the sniper keeps tells it that there were too many. */
    List<Input.EarlierLaunch> launchesOfTheDayBefore(Instant now) throws OutputException {
        try {
            List<Input.EarlierLaunch> launches = query(
                    "SELECT min(time), mint, coalesce(json ->> 'launcher', json ->> 'creator', ''), ifnull(json ->> 'name', ''),"
                            + " ifnull(json ->> 'symbol', ''), ifnull(json ->> 'uri', '') FROM events INDEXED BY events_to_prune"
                            + " WHERE kept = 0 AND time > ? AND time <= ? AND type = 'launch' AND mint IS NOT NULL"
                            + " GROUP BY mint ORDER BY 1 DESC, id DESC LIMIT ?",
                    row -> new Input.EarlierLaunch(
                            Instant.parse(row.getString(1)).toEpochMilli(),
                            Address.of(row.getString(2)),
                            Address.of(row.getString(3)),
                            row.getString(4),
                            row.getString(5),
                            row.getString(6)),
                    JournalFile.text(now.minus(LaunchHistory.SPAN)),
                    JournalFile.text(now),
                    LaunchHistory.CAPACITY + 1);
            Collections.reverse(launches);
            return launches;
        } catch (IllegalArgumentException | DateTimeParseException e) {
            throw file.damaged();
        }
    }

    private boolean hasPositions() throws OutputException {
        return !query("SELECT 1 FROM sqlite_schema WHERE name = ?", row -> true, OpenPositions.TABLE)
                .isEmpty();
    }

    Set<Address> lastBought(int limit) throws OutputException {
        try {
            return new HashSet<>(query(
                    "SELECT mint FROM events WHERE type = 'buy' AND mint IS NOT NULL ORDER BY id DESC LIMIT ?",
                    row -> Address.of(row.getString(1)),
                    limit));
        } catch (IllegalArgumentException notAnAddress) {
            throw file.damaged();
        }
    }

    @Override
    public void close() {
        JournalFile.close(database);
    }

    private CoinTimeline timeline(long run, String mint) throws OutputException {
        if (lastRead == null || lastRead.id() != run) {
            lastRead = run(run).orElseThrow(file::damaged);
        }
        // A later run may have taken its position over.
        List<ObjectNode> position = query(
                "SELECT json FROM events WHERE mint = ?2 AND type IN ('mark', 'position') AND json ->> 'decidedAt' = (SELECT json ->> 'decidedAt' FROM events WHERE run = ?1 AND mint = ?2 AND type IN ('mark', 'position')) ORDER BY id DESC LIMIT 1",
                row -> object(row.getString(1)),
                run,
                mint);
        return new CoinTimeline(
                lastRead,
                mint,
                position.isEmpty() ? MissingNode.getInstance() : position.get(0),
                query(
                        "SELECT json FROM events WHERE run = ? AND mint = ? ORDER BY id",
                        row -> object(row.getString(1)),
                        run,
                        mint));
    }

    private ObjectNode object(@Nullable String json) throws OutputException {
        if (json != null && Json.readOrMissing(json) instanceof ObjectNode object) {
            return object;
        }
        throw file.damaged();
    }

    private <T> List<T> query(String sql, Row<T> reader, @Nullable Object... values) throws OutputException {
        List<T> found = new ArrayList<>();
        if (database != null) {
            try (PreparedStatement query = JournalFile.prepare(database, sql, values);
                    ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
            } catch (SQLException e) {
                throw file.explain(e);
            }
        }
        return found;
    }
}
