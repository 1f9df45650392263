package dev.harrier.outputs.journal.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Input;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which positions are open, and which process manages each. Their amounts are in their last {@code mark} events. The table is made
 * with the first position, and a release that does not know it passes it over.
 */
final class OpenPositions {
    /** @param buyer that of the run which last had it */
    record Left(Input.Resume position, @Nullable String buyer) {}

    static final String TABLE = "open_positions";

    /** With the launch, the last mark, the buyer, and whether the run may still be going. */
    static final String QUERY = """
SELECT (SELECT json FROM events WHERE mint = p.mint AND type = 'launch' ORDER BY id DESC),
  (SELECT json FROM events WHERE mint = p.mint AND run = p.run AND type = 'mark'), buyer, iif(ended IS NULL, process, '')
FROM open_positions p JOIN runs ON runs.id = p.run ORDER BY decided_at""";

    private static final String PROCESS = describe(ProcessHandle.current());

    private OpenPositions() {}

    static void mark(Connection database, long run, SniperEvent.Mark mark) throws SQLException {
        create(database);
        JournalFile.update(
                database,
                "INSERT OR REPLACE INTO open_positions VALUES (?, ?, ?, ?)",
                mark.mint().toString(),
                JournalFile.text(mark.decidedAt()),
                run,
                PROCESS);
    }

    static void end(Connection database, SniperEvent.Position position) throws SQLException {
        create(database);
        JournalFile.update(
                database,
                "DELETE FROM open_positions WHERE mint = ? AND decided_at = ?",
                position.mint().toString(),
                JournalFile.text(position.decidedAt()));
    }

    /** @param process as it was stored; empty for none */
    static boolean isRunning(String process) {
        return process.matches("\\d{1,18} .*")
                && ProcessHandle.of(Long.parseLong(process.split(" ", 2)[0]))
                        .filter(found -> describe(found).equals(process))
                        .isPresent();
    }

    /** @throws IllegalArgumentException if they are not such events */
    static Input.Resume read(JsonNode launch, JsonNode mark) {
        Function<String, Address> address = name -> Address.of(launch.path(name).asText());
        Function<String, String> text = name -> launch.path(name).asText();
        ToLongFunction<String> amount = name -> Long.parseLong(mark.path(name).asText());
        try {
            return new Input.Resume(
                    new SniperEvent.Launch(
                            time(launch, "time"),
                            address.apply("mint"),
                            address.apply("bondingCurve"),
                            address.apply("creator"),
                            text.apply("name"),
                            text.apply("symbol"),
                            text.apply("uri"),
                            address.apply("quoteMint"),
                            address.apply("tokenProgram"),
                            launch.path("mayhem").asBoolean(),
                            launch.path("cashback").asBoolean(),
                            launch.path("slot").asLong(),
                            text.apply("signature"),
                            text.apply("source"),
                            address.apply(launch.has("launcher") ? "launcher" : "creator")),
                    new SniperEvent.Mark(
                            time(mark, "time"),
                            address.apply("mint"),
                            text.apply("symbol"),
                            mark.path("venue").asText(),
                            mark.path("marketCapUsd").asDouble(),
                            time(mark, "decidedAt"),
                            time(mark, "enteredAt"),
                            new SniperEvent.Amounts(
                                    amount.applyAsLong("tokens"),
                                    amount.applyAsLong("spent"),
                                    amount.applyAsLong("received"),
                                    amount.applyAsLong("networkFees"),
                                    amount.applyAsLong("tips"),
                                    amount.applyAsLong("rent"),
                                    0,
                                    amount.applyAsLong("failedAttempts")),
                            amount.applyAsLong("tokensHeld"),
                            mark.path("sales").asInt(),
                            mark.path("real").asBoolean(),
                            amount.applyAsLong("worth"),
                            amount.applyAsLong("profit"),
                            mark.path("gain").asDouble(),
                            mark.path("peakGain").asDouble()));
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static Instant time(JsonNode event, String name) {
        return Instant.parse(event.path(name).asText());
    }

    /** Numbers are used again, so its start goes with it. */
    private static String describe(ProcessHandle process) {
        return process.pid() + " "
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    private static void create(Connection database) throws SQLException {
        JournalFile.update(
                database,
                "CREATE TABLE IF NOT EXISTS open_positions (mint TEXT NOT NULL, decided_at TEXT NOT NULL, run INTEGER NOT NULL REFERENCES runs, process TEXT NOT NULL, PRIMARY KEY (mint, decided_at))");
    }
}
