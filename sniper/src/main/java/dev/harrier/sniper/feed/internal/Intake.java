package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.internal.RecentKeys;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Position;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.engine.internal.Sighting;
import dev.harrier.sniper.recording.internal.Recorder;
import dev.harrier.streams.internal.StreamedTransaction;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The engine's door: every input passes here, gets the time, and is recorded. Most are trades of coins that nobody watches, and those
 * are dropped at their mint, without allocating or reading the clock. For the sniper's loop only.
 */
public final class Intake {
    private static final int LAUNCHES_REMEMBERED = 4_096;

    private final Clock clock;
    private final Engine engine;
    private final @Nullable Recorder recorder;
    private final EventScanner scanner = new EventScanner(this::keep);
    private final StrayTrades strays = new StrayTrades();
    private final RecentKeys launches = new RecentKeys(LAUNCHES_REMEMBERED);
    private @Nullable StreamedTransaction scanning;
    private long arrivedAt;

    /** @param began when the run did, in epoch milliseconds */
    public Intake(
            Rules rules, Order order, Engine.Output output, Clock clock, long began, @Nullable Recorder recorder) {
        this.clock = clock;
        this.recorder = recorder;
        this.engine = new Engine(
                recorder == null ? rules : recorder.overhearing(rules),
                order,
                output,
                () -> (System.nanoTime() - arrivedAt + 999) / 1_000,
                began);
    }

    /** Without a recording. */
    public Intake(Rules rules, Order order, Engine.Output output, Clock clock) {
        this(rules, order, output, clock, clock.millis(), null);
    }

    /** For asking; inputs go through {@link #accept}. */
    public Engine engine() {
        return engine;
    }

    /** Takes an input that has just arrived. */
    public void accept(Input input) {
        accept(input, System.nanoTime());
    }

    private void accept(Input input, long arrival) {
        arrivedAt = arrival;
        long now = clock.millis();
        engine.accept(now, input);
        if (recorder != null) {
            recorder.add(now, input);
        }
    }

    /**
     * @param arrival by {@link System#nanoTime}
     * @return false if the transaction's log was cut, so that some of its events may be missing
     * @throws MalformedDataException if an event is broken, in which case none counts
     */
    public boolean transaction(String source, StreamedTransaction transaction, long arrival) {
        scanning = transaction;
        List<PumpEvent> events = scanner.scan(transaction);
        if (!events.isEmpty()) {
            // Part of a transaction goes by another id, so that the whole is not taken for a repeat when it comes.
            long id = scanner.cutShort() ? ~transaction.id() : transaction.id();
            Position position = Position.ofTransaction(transaction.slot(), transaction.index(), id);
            List<Sighting> sightings = new ArrayList<>(1);
            sightings.add(new Sighting(source, position, transaction::signature, events, !scanner.cutShort()));
            for (PumpEvent event : events) {
                if (event instanceof CreateEvent) {
                    sightings.addAll(strays.of(event.mint(), source));
                    launches.add(id);
                }
            }
            accept(new Input.Transactions(sightings), arrival);
        }
        return !scanner.cutShort();
    }

    /** Whether a recent launch's transaction has been seen whole, so that it need not be fetched. */
    boolean hasLaunch(long transaction) {
        return launches.contains(transaction);
    }

    /** @throws MalformedDataException if the data is not a curve's */
    void account(Address curve, byte[] data, Position position, long arrival) {
        BondingCurve account = BondingCurve.read(data);
        accept(new Input.Account(curve, position, account.reserves(), account.creator(), account.complete()), arrival);
    }

    private boolean keep(Span trade) {
        int mintAt = trade.offset() + TradeEvent.MINT_OFFSET;
        if (engine.mayWatch(trade.array(), mintAt) || (recorder != null && recorder.mayFollow(trade.array(), mintAt))) {
            return true;
        }
        strays.add(trade, requireNonNull(scanning));
        return false;
    }
}
