package dev.harrier.core.pump;

import dev.harrier.core.solana.Address;
import java.util.Optional;

/**
 * What the program says it did. Later releases may add kinds and components, so use accessors and expect other kinds.
 */
public sealed interface PumpEvent {
    /** The coin. */
    Address mint();

    /**
     * A new coin. Its name, symbol and URI are a stranger's text.
     *
     * @param curve as it opens; empty if the event is missing, or too old to say
     */
    record Launch(
            @Override Address mint, Address creator, String name, String symbol, String uri, Optional<Curve> curve)
            implements PumpEvent {}

    /**
     * A buy or a sale on a curve.
     *
     * @param quoteAmount what entered or left the curve, fees apart
     * @param creator the coin's, which can change; all zeros in the oldest layout
     * @param after the reserves that it left
     */
    record Trade(
            @Override Address mint,
            Address user,
            boolean isBuy,
            long tokenAmount,
            long quoteAmount,
            Address creator,
            Curve.Reserves after)
            implements PumpEvent {}

    /** The curve has sold out. */
    record Graduation(@Override Address mint) implements PumpEvent {}
}
