package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the bonding curves' events in a transaction. One thread at a time. A transaction whose trades the filter turns
 * down is scanned without allocating.
 */
public final class EventScanner {
    /** Decides from a TradeEvent's bytes, which are valid only during the call, whether to decode it. */
    @FunctionalInterface
    public interface TradeFilter {
        boolean keep(Span event);
    }

    private final TradeFilter filter;
    private final Span span = new Span();
    private final AnchorEvents emitted = new AnchorEvents(Pump.PROGRAM, this::add);
    private List<PumpEvent> events = List.of();
    private boolean creates;
    private boolean cutShort;

    public EventScanner(TradeFilter filter) {
        this.filter = filter;
    }

    /** Every event in a transaction. */
    public static List<PumpEvent> all(ExecutedTransaction transaction) {
        return new EventScanner(trade -> true).scan(transaction);
    }

    /**
     * The events in the order they happened; none if the transaction failed.
     *
     * @throws MalformedDataException if one of them is broken
     */
    public List<PumpEvent> scan(ExecutedTransaction transaction) {
        events = List.of();
        creates = false;
        cutShort = false;
        if (transaction.failed()) {
            return events;
        }
        for (int i = 0; i < transaction.instructionCount() && !creates; i++) {
            creates = transaction.runs(i, Pump.PROGRAM) && CreateInstruction.isCreate(transaction.data(i, span));
        }
        cutShort = !emitted.read(transaction);
        if (creates) {
            addSilentCreates(transaction);
        }
        return events;
    }

    /** Whether the last scan had to rely on a log that was truncated, so that events may be missing. */
    public boolean cutShort() {
        return cutShort;
    }

    private void add(Span bytes) {
        boolean trade = bytes.length() >= TradeEvent.MIN_LENGTH && bytes.startsWith(TradeEvent.DISCRIMINATOR);
        // The filter cannot know yet of a coin that this very transaction launches.
        boolean unwanted = trade && !creates && events.isEmpty() && !filter.keep(bytes);
        PumpEvent event = unwanted ? null : PumpEvent.read(bytes);
        if (event != null) {
            insert(events.size(), event);
        }
    }

    /** A create whose event did not come along is still a launch, and precedes the coin's trades. */
    private void addSilentCreates(ExecutedTransaction transaction) {
        int added = 0;
        for (int i = 0; i < transaction.instructionCount(); i++) {
            if (transaction.runs(i, Pump.PROGRAM) && CreateInstruction.isCreate(transaction.data(i, span))) {
                CreateEvent launch = CreateInstruction.read(transaction, i);
                if (events.stream()
                        .noneMatch(e -> e instanceof CreateEvent && e.mint().equals(launch.mint()))) {
                    insert(added++, launch);
                }
            }
        }
    }

    private void insert(int index, PumpEvent event) {
        if (events.isEmpty()) {
            events = new ArrayList<>(4);
        }
        events.add(index, event);
    }
}
