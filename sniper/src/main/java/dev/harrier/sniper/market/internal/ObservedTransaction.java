package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.solana.Address;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A successful transaction's Pump.fun events, as one feed delivered them. The signature is encoded only if asked for.
 *
 * @param whole false if its log was cut, so that its last events may be missing
 * @param payer who paid its fee, and so is known to be a wallet; null if that was not delivered
 */
public record ObservedTransaction(
        String source,
        Delivery delivery,
        ChainPosition position,
        Supplier<String> signature,
        List<PumpEvent> events,
        boolean whole,
        @Nullable Address payer) {
    /** How it came, which says what else can be expected of its coin. */
    public enum Delivery {
        /** On a stream of all trades. */
        FULL,
        /** On a stream of launches, which brings none of the trades that follow. */
        LEAN,
        /** Over JSON-RPC, after the event. */
        FETCHED
    }

    public ObservedTransaction(
            String source,
            Delivery delivery,
            ChainPosition position,
            Supplier<String> signature,
            List<PumpEvent> events,
            boolean whole) {
        this(source, delivery, position, signature, events, whole, null);
    }

    /** From a stream of all trades. */
    public ObservedTransaction(
            String source, ChainPosition position, Supplier<String> signature, List<PumpEvent> events, boolean whole) {
        this(source, Delivery.FULL, position, signature, events, whole);
    }

    /** The same, for keeping beyond the call in which its feed's buffer is valid. */
    public ObservedTransaction withSignatureRead() {
        String text = signature.get();
        return new ObservedTransaction(source, delivery, position, () -> text, events, whole, payer);
    }
}
