package dev.harrier.core.pump.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ParsedTransaction.Step;
import dev.harrier.core.solana.internal.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventScannerTest {
    private static final JsonNode TRADE = Vectors.file("events")
            .get("cases")
            .valueStream()
            .filter(vector -> vector.get("type").asText().equals("TradeEvent"))
            .findFirst()
            .orElseThrow();
    private static final String EVENT = TRADE.get("logLine").asText();
    private static final String PUMP = "Program " + Pump.PROGRAM;
    private static final String OTHER = "Program " + Programs.TOKEN;

    private final EventScanner scanner = new EventScanner(trade -> true);

    private List<PumpEvent> scan(String... log) {
        return scanner.scan(Vectors.transaction(List.of(), log));
    }

    @Test
    void aLineCountsOnlyWhilePumpIsOnTopOfTheStack() {
        assertThat(scan(OTHER + " invoke [1]", EVENT)).isEmpty();
        assertThat(scan(PUMP + " invoke [1]", OTHER + " invoke [2]", EVENT)).isEmpty();
        assertThat(scan(OTHER + " invoke [1]", PUMP + " invoke [2]", PUMP + " success", EVENT))
                .isEmpty();
        assertThat(scan(OTHER + " invoke [1]", PUMP + " invoke [2]", OTHER + " invoke [3]", OTHER + " success", EVENT))
                .hasSize(1);
        assertThat(scan(EVENT)).as("the last scan's stack is forgotten").isEmpty();
    }

    @Test
    void aProgramCannotFakeTheRuntimesLines() {
        assertThat(scan(OTHER + " invoke [1]", "Program log: " + PUMP + " invoke [2]", EVENT))
                .isEmpty();
        assertThat(scan(PUMP + " invoke [1]", OTHER + " invoke [2]", "Program log: success", EVENT))
                .isEmpty();
        assertThat(scan(PUMP + " invoke [1]", "Program log: " + EVENT)).isEmpty();
    }

    @Test
    void nothingCountsAfterTheLogIsCut() {
        assertThat(scan(PUMP + " invoke [1]", EVENT, "Log truncated", EVENT)).hasSize(1);
        assertThat(scanner.cutShort()).isTrue();
    }

    @Test
    void eventBytesCountOnlyInPumpsOwnInnerInstructionOfASuccessfulTransaction() {
        byte[] data = Vectors.hex(TRADE, "cpiDataHex");
        assertThat(scanner.scan(Vectors.transaction(List.of(
                        new Step(true, Programs.TOKEN, List.of(), data),
                        new Step(false, Pump.PROGRAM, List.of(), data)))))
                .isEmpty();
        assertThat(scanner.scan(new ParsedTransaction(
                        null, 1, true, List.of(new Step(true, Pump.PROGRAM, List.of(), data)), List.of())))
                .isEmpty();
    }

    @Test
    void unknownEventsAreSkippedAndBrokenOnesRefused() {
        assertThat(scan(PUMP + " invoke [1]", "Program data: AAAAAAAAAAAAAAAA")).isEmpty();
        assertThatThrownBy(() -> scan(PUMP + " invoke [1]", "Program data: ???"))
                .isInstanceOf(MalformedDataException.class);
    }
}
