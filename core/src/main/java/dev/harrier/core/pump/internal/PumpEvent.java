package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import org.jspecify.annotations.Nullable;

/** What the program says it did. Fields have the IDL's names and order; integers are unsigned, timestamps apart. */
public sealed interface PumpEvent permits CreateEvent, TradeEvent, CompleteEvent {
    Address mint();

    /** Reads a discriminator and its fields. Returns null for the kinds of event that Harrier has no use for. */
    static @Nullable PumpEvent read(Span event) {
        if (event.startsWith(TradeEvent.DISCRIMINATOR)) {
            return TradeEvent.read(event);
        }
        if (event.startsWith(CreateEvent.DISCRIMINATOR)) {
            return CreateEvent.read(event);
        }
        return event.startsWith(CompleteEvent.DISCRIMINATOR) ? CompleteEvent.read(event) : null;
    }
}
