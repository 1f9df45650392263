package dev.harrier.sniper.backtest.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps one plan's positions and its running profit, in which an open position counts at what a sale would bring. */
final class Ledger implements Consumer<SniperEvent> {
    /** The equity curve is thinned to stay below this. */
    private static final int MAX_POINTS = 2_000;

    /** A position that one recording leaves open may go on in the next. */
    private record Key(Address mint, Instant decidedAt) {}

    /** @param cash what it has added to the balance so far */
    private record Value(long profit, long cash) {}

    private static final Value NOTHING = new Value(0, 0);

    private final Backtest.Plan plan;
    private final Map<Key, Value> open = new HashMap<>();
    private final Map<Key, SniperEvent.Position> positions = new LinkedHashMap<>();
    private final List<SniperEvent.CoinEvent> decided = new ArrayList<>();
    private boolean keepsSkips;
    private List<Outcome.Point> equity = new ArrayList<>();
    private long pointMillis = 1;
    private long origin;
    /** In milliseconds of recorded market, as the curve's times are. */
    private long now;

    private long profit;
    private long cash;
    private long peak;
    private long drawdown;
    private long capital;

    Ledger(Backtest.Plan plan) {
        this.plan = plan;
    }

    void keepSkips() {
        keepsSkips = true;
    }

    Backtest.Plan plan() {
        return plan;
    }

    /** @param start the time from which the curve counts, in epoch milliseconds */
    void nextRecording(long start) {
        origin = start;
    }

    @Override
    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Eligible || (keepsSkips && event instanceof SniperEvent.Skipped)) {
            decided.add((SniperEvent.CoinEvent) event);
        } else if (event instanceof SniperEvent.Mark mark) {
            Key key = new Key(mark.mint(), mark.decidedAt());
            Value value = new Value(mark.profit(), mark.amounts().profit());
            change(event, open.put(key, value), value);
        } else if (event instanceof SniperEvent.Position position) {
            Key key = new Key(position.mint(), position.decidedAt());
            Value before = open.remove(key);
            Value value = new Value(position.profit(), position.profit());
            if (position.ending().equals(Outcome.OPEN)) {
                value = new Value(position.profit(), before == null ? 0 : before.cash());
                open.put(key, value);
            }
            positions.remove(key);
            positions.put(key, position);
            change(event, before, value);
        }
    }

    Outcome outcome() {
        settle();
        List<Outcome.Point> curve = new ArrayList<>(equity);
        curve.add(new Outcome.Point(now, profit));
        List<Decision> decisions = decided.stream()
                .map(event -> new Decision(event, positions.get(new Key(event.mint(), event.time()))))
                .toList();
        return new Outcome(plan, List.copyOf(positions.values()), curve, drawdown, capital, decisions);
    }

    private void change(SniperEvent event, @Nullable Value before, Value after) {
        long time = event.time().toEpochMilli() - origin;
        if (time > now) {
            settle();
            now = time;
        }
        Value old = Objects.requireNonNullElse(before, NOTHING);
        profit += after.profit() - old.profit();
        cash += after.cash() - old.cash();
        capital = Math.max(capital, -cash);
    }

    /** Positions are marked together, so the sum means something only once the time has moved on. */
    private void settle() {
        peak = Math.max(peak, profit);
        drawdown = Math.max(drawdown, peak - profit);
        Outcome.Point last = equity.isEmpty() ? null : equity.get(equity.size() - 1);
        if (last == null || now - last.millis() >= pointMillis) {
            equity.add(new Outcome.Point(now, profit));
        }
        if (equity.size() == MAX_POINTS) {
            List<Outcome.Point> all = equity;
            equity = IntStream.range(0, MAX_POINTS / 2)
                    .mapToObj(i -> all.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            pointMillis = Math.max(1, 2 * now / MAX_POINTS);
        }
    }
}
