package dev.harrier.core.pump;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ParsedTransaction.Step;
import dev.harrier.core.solana.internal.WireFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds Pump.fun's events in what a node says of a transaction. What another program prints never counts. Pass only
 * transactions that succeeded: one whose log shows a failure has no events, but a log may be cut before it shows that.
 */
public final class PumpDecoder {
    /**
     * What was found.
     *
     * @param events in the order in which they happened
     * @param truncated whether they come from a log that the node cut short, so that some may be missing
     */
    public record Decoded(List<PumpEvent> events, boolean truncated) {}

    /** An entry of a transaction's {@code meta.innerInstructions}, with its data decoded. Indexes are unsigned. */
    public record InnerInstruction(int programIdIndex, byte[] accounts, byte[] data) {}

    private PumpDecoder() {}

    /** Decodes a whole log: {@code meta.logMessages}, or the {@code logs} of a notification. */
    public static Decoded log(List<String> lines) {
        return decode(List.of(), lines);
    }

    /**
     * Decodes a transaction of any version. With its inner instructions, a truncated log loses nothing.
     *
     * @param transaction its bytes, signatures included
     * @param loadedAddresses from its lookup tables: the writable ones, then the read-only ones
     * @param inner all of them, in the order in which they ran
     */
    public static Decoded transaction(
            byte[] transaction, List<Address> loadedAddresses, List<InnerInstruction> inner, List<String> log) {
        Message message = WireFormat.read(transaction).message();
        List<Address> keys = new ArrayList<>(message.keys());
        keys.addAll(loadedAddresses);
        List<Step> steps = new ArrayList<>();
        message.instructions().forEach(call -> steps.add(Step.resolve(false, call, keys)));
        inner.forEach(call -> steps.add(
                Step.resolve(true, new Message.Call(call.programIdIndex(), call.accounts(), call.data()), keys)));
        if (steps.stream().anyMatch(step -> step.program() == null)) {
            throw new IllegalArgumentException("a program is in a lookup table whose addresses are missing");
        }
        return decode(steps, log);
    }

    private static Decoded decode(List<Step> steps, List<String> log) {
        boolean failed = log.stream().anyMatch(line -> line.matches("(?s)Program \\w+ failed.*"));
        EventScanner scanner = new EventScanner(trade -> true);
        List<PumpEvent> events = new ArrayList<>();
        for (Object event : scanner.scan(new ParsedTransaction(null, 0, failed, steps, log))) {
            if (event instanceof CreateEvent create) {
                Optional<Curve> curve = Optional.ofNullable(create.reserves())
                        .map(opening -> new Curve(Coin.of(create), Curve.Reserves.of(opening)));
                events.add(new PumpEvent.Launch(
                        create.mint(), create.creatorOrUser(), create.name(), create.symbol(), create.uri(), curve));
            } else if (event instanceof TradeEvent trade) {
                events.add(new PumpEvent.Trade(
                        trade.mint(),
                        trade.user(),
                        trade.isBuy(),
                        trade.tokenAmount(),
                        trade.amount(),
                        trade.creator(),
                        Curve.Reserves.of(trade.reserves())));
            } else if (event instanceof CompleteEvent complete) {
                events.add(new PumpEvent.Graduation(complete.mint()));
            }
        }
        return new Decoded(List.copyOf(events), scanner.cutShort());
    }
}
