package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.internal.RecentKeys;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.recording.internal.Recorder;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.internal.StreamedTransaction;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Every input passes here on its way to the engine, gets the time, and is recorded. Most are trades of coins that nobody watches, and those
 * are dropped at their mint, without allocating or reading the clock. For the sniper's loop only.
 */
public final class EngineInputs {
    private static final int LAUNCHES_REMEMBERED = 4_096;

    private final Clock clock;
    private final Engine engine;
    private final Engine.Output output;
    private final @Nullable Recorder recorder;
    private final EventScanner scanner = new EventScanner(this::keep);
    private final UntrackedTrades untracked = new UntrackedTrades();
    private final RecentKeys launches = new RecentKeys(LAUNCHES_REMEMBERED);
    private @Nullable StreamedTransaction scanning;
    /** Made once, since each new lambda costs the first compiler a call into the JVM. */
    private final Supplier<String> signature = this::scannedSignature;

    private long arrivedAt;
    private List<PumpEvent> scanned = List.of();
    private long timestamp;
    private boolean closed;
    private boolean busy;
    private LongConsumer beforeEach = now -> {};

    /** @param began when the run did, in epoch milliseconds */
    public EngineInputs(
            EngineSettings settings, Engine.Output output, Clock clock, long began, @Nullable Recorder recorder) {
        this.clock = clock;
        this.recorder = recorder;
        this.output = output;
        this.engine = new Engine(
                recorder == null ? settings : settings.withRules(recorder.noting(settings.rules())),
                output,
                () -> (System.nanoTime() - arrivedAt + 999) / 1_000,
                began);
    }

    /** Without a recording. */
    public EngineInputs(EntryRules rules, BuySettings order, Engine.Output output, Clock clock) {
        this(new EngineSettings(rules, order, null), output, clock, clock.millis(), null);
    }

    /** For asking; inputs go through {@link #accept}. */
    public Engine engine() {
        return engine;
    }

    /** Who is told the time before each input, and may put others ahead of it. */
    void beforeEach(LongConsumer listener) {
        beforeEach = listener;
    }

    /** Whether the engine is in the middle of an input. */
    public boolean isBusy() {
        return busy;
    }

    /** What still arrives is dropped, so that the engine hears nothing that the recording lacks. */
    public void close() {
        closed = true;
    }

    /** Takes an input that has just arrived. */
    public void accept(Input input) {
        accept(input, System.nanoTime());
    }

    void accept(Input input, long arrival) {
        if (closed) {
            return;
        }
        long now = clock.millis();
        beforeEach.accept(now);
        arrivedAt = arrival;
        busy = true;
        try {
            engine.accept(now, input);
        } finally {
            busy = false;
            output.inputDone();
        }
        if (recorder != null) {
            recorder.add(now, input);
        }
    }

    /** A transaction from a stream of all trades, that arrived at this {@link System#nanoTime}. */
    public void transaction(String source, StreamedTransaction transaction, long arrival) {
        scan(transaction);
        submit(source, ObservedTransaction.Delivery.FULL, arrival);
    }

    /**
     * Finds a transaction's events, for {@link #submit}. Returns false if its log was cut, so that some may be missing.
     *
     * @throws MalformedDataException if an event is broken, in which case none counts
     */
    boolean scan(StreamedTransaction transaction) {
        scanning = transaction;
        timestamp = 0;
        scanned = scanner.scan(transaction);
        if (!scanned.isEmpty() && scanned.get(0) instanceof CreateEvent create) {
            timestamp = create.timestamp();
        }
        return !scanner.cutShort();
    }

    /** The chain's time in the transaction that was scanned, in seconds; 0 if it shows none. */
    long scannedTimestamp() {
        return timestamp > 0 && timestamp < 1L << 40 ? timestamp : 0;
    }

    /** Gives the engine the transaction that was scanned, if it concerns it. */
    void submit(String source, ObservedTransaction.Delivery delivery, long arrival) {
        if (scanned.isEmpty()) {
            return;
        }
        StreamedTransaction transaction = requireNonNull(scanning);
        // Part of a transaction goes by another id, so that the whole is not taken for a repeat when it comes.
        long id = scanner.cutShort() ? ~transaction.id() : transaction.id();
        ChainPosition position = ChainPosition.ofTransaction(transaction.slot(), transaction.index(), id);
        List<ObservedTransaction> observations = List.of(new ObservedTransaction(
                source, delivery, position, signature, scanned, !scanner.cutShort(), transaction.payer()));
        for (int i = 0; i < scanned.size(); i++) {
            if (scanned.get(i) instanceof CreateEvent create) {
                observations = new ArrayList<>(observations);
                observations.addAll(untracked.of(create.mint(), source));
                launches.add(id);
            }
        }
        accept(new Input.Transactions(observations), arrival);
    }

    /** Whether a recent launch's transaction has been seen whole, so that it need not be fetched. */
    boolean hasLaunch(long transaction) {
        return launches.contains(transaction);
    }

    /** @throws MalformedDataException if the data is not a curve's */
    void account(@Nullable String source, Address curve, byte[] data, ChainPosition position, long arrival) {
        BondingCurve account = BondingCurve.read(data);
        accept(
                new Input.Account(source, curve, position, account.reserves(), account.creator(), account.complete()),
                arrival);
    }

    private String scannedSignature() {
        return requireNonNull(scanning).signature();
    }

    private boolean keep(Span trade) {
        int mintAt = trade.offset() + TradeEvent.MINT_OFFSET;
        timestamp = LittleEndian.getLong(trade.array(), trade.offset() + TradeEvent.TIMESTAMP_OFFSET);
        if (engine.market().mayTrack(trade.array(), mintAt)
                || (recorder != null && recorder.mayFollow(trade.array(), mintAt))) {
            return true;
        }
        untracked.add(trade, requireNonNull(scanning));
        return false;
    }
}
