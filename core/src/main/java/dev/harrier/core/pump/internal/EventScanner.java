package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds Pump.fun's events in a transaction. Each is emitted twice, as an inner instruction and as a log line; logs get
 * cut, so they are read only when there are no such instructions. One thread at a time. A transaction whose trades
 * the filter turns down is scanned without allocating.
 */
public final class EventScanner {
    /** Decides from a TradeEvent's bytes, which are valid only during the call, whether to decode it. */
    @FunctionalInterface
    public interface TradeFilter {
        boolean keep(Span event);
    }

    private final TradeFilter filter;
    private final Span span = new Span();
    private final PumpLog log = new PumpLog();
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
        boolean emitted = false;
        for (int i = 0; i < transaction.instructionCount(); i++) {
            if (transaction.runs(i, Pump.PROGRAM)) {
                Span data = transaction.data(i, span);
                if (transaction.isInner(i) && data.startsWith(Pump.EVENT_TAG)) {
                    emitted = true;
                    add(data.skip(Pump.EVENT_TAG.length));
                } else {
                    creates |= CreateInstruction.isCreate(data);
                }
            }
        }
        if (!emitted) {
            scanLog(transaction);
        }
        if (creates) {
            addSilentCreates(transaction);
        }
        return events;
    }

    /** Whether the last scan had to rely on a log that was truncated, so that events may be missing. */
    public boolean cutShort() {
        return cutShort;
    }

    private void scanLog(ExecutedTransaction transaction) {
        log.reset();
        for (int i = 0; i < transaction.logCount() && !cutShort; i++) {
            switch (log.read(transaction.log(i, span))) {
                case EVENT -> add(log.event());
                case TRUNCATED -> cutShort = true;
                case OTHER -> {}
            }
        }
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
