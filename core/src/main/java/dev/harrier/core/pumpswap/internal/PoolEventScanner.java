package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.AnchorEvents;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds migrations and pool trades in a transaction, as {@code EventScanner} finds the curves' events. For any one
 * coin, those of its curve come first. One thread at a time. A transaction whose trades the filter turns down is scanned
 * without allocating.
 */
public final class PoolEventScanner {
    /** Decides from a pool's address, the 32 bytes at {@code offset}, whether to decode a trade in it. */
    @FunctionalInterface
    public interface PoolFilter {
        boolean keep(byte[] bytes, int offset);
    }

    private final PoolFilter filter;
    private final AnchorEvents ofPools = new AnchorEvents(PumpSwap.PROGRAM, this::add);
    private final AnchorEvents ofCurves = new AnchorEvents(Pump.PROGRAM, this::complete);
    private List<PoolEvent> events = List.of();
    private boolean migrates;
    private boolean cutShort;

    public PoolEventScanner(PoolFilter filter) {
        this.filter = filter;
    }

    /** Every event in a transaction. */
    public static List<PoolEvent> all(ExecutedTransaction transaction) {
        return new PoolEventScanner((bytes, offset) -> true).scan(transaction);
    }

    /**
     * The events in the order they happened; none if the transaction failed. Migrations are not filtered.
     *
     * @throws IllegalArgumentException if one of them is broken
     */
    public List<PoolEvent> scan(ExecutedTransaction transaction) {
        events = List.of();
        migrates = false;
        cutShort = false;
        if (!transaction.failed() && mayRunPumpSwap(transaction)) {
            cutShort = !ofPools.read(transaction);
            if (migrates) {
                ofCurves.read(transaction);
            }
        }
        return events;
    }

    /** Whether the last scan had to rely on a log that was truncated, so that events may be missing. */
    public boolean cutShort() {
        return cutShort;
    }

    /** Where the inner instructions came along, they spare reading the log of a transaction that is none of its. */
    private static boolean mayRunPumpSwap(ExecutedTransaction transaction) {
        boolean hasInner = false;
        for (int i = 0; i < transaction.instructionCount(); i++) {
            if (transaction.runs(i, PumpSwap.PROGRAM)) {
                return true;
            }
            hasInner |= transaction.isInner(i);
        }
        return !hasInner;
    }

    private void add(Span bytes) {
        boolean buy = bytes.startsWith(BuyEvent.DISCRIMINATOR);
        if (buy || bytes.startsWith(SellEvent.DISCRIMINATOR)) {
            boolean broken = bytes.length() < PoolTrade.POOL_OFFSET + Address.LENGTH;
            // The filter may not know yet of a pool that this very transaction opens.
            if (broken || migrates || filter.keep(bytes.array(), bytes.offset() + PoolTrade.POOL_OFFSET)) {
                append(buy ? BuyEvent.read(bytes) : SellEvent.read(bytes));
            }
        } else if (bytes.startsWith(CreatePoolEvent.DISCRIMINATOR)) {
            CreatePoolEvent created = CreatePoolEvent.read(bytes);
            if (created.isCanonical()) {
                migrates = true;
                append(new Migration(created, null, null));
            }
        } else if (migrates && bytes.startsWith(InitBoostEvent.DISCRIMINATOR)) {
            InitBoostEvent boost = InitBoostEvent.read(bytes);
            events.replaceAll(event ->
                    event instanceof Migration migration && event.pool().equals(boost.pool())
                            ? new Migration(migration.created(), boost, null)
                            : event);
        }
    }

    private void complete(Span bytes) {
        if (bytes.startsWith(MigrationEvent.DISCRIMINATOR)) {
            MigrationEvent completed = MigrationEvent.read(bytes);
            events.replaceAll(event ->
                    event instanceof Migration migration && event.pool().equals(completed.pool())
                            ? new Migration(migration.created(), migration.boost(), completed)
                            : event);
        }
    }

    private void append(PoolEvent event) {
        if (events.isEmpty()) {
            events = new ArrayList<>(4);
        }
        events.add(event);
    }
}
