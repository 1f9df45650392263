package dev.harrier.outputs.journal.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One run of the sniper, as the journal has it.
 *
 * @param ended null while it runs, or if it was killed
 * @param thresholdUsd null, as the basis, if it was killed at its very start
 * @param settings by name, with secrets masked
 */
public record PastRun(
        long id,
        String started,
        @Nullable String ended,
        @Nullable String buyer,
        @Nullable BigDecimal thresholdUsd,
        @Nullable String basis,
        JsonNode settings) {
    /** Stands among the settings of a run whose market was Harrier's simulator. */
    static final String SIMULATED = "SIMULATED";

    public boolean isSimulated() {
        return settings.has(SIMULATED);
    }

    /** The market cap that this run went by, from an {@code update} or {@code eligible} event. */
    public double onBasis(JsonNode valuation) {
        return valuation
                .path("price".equals(basis) ? "marketCapUsd" : "reservesUsd")
                .asDouble();
    }
}
