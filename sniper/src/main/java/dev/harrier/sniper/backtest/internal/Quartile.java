package dev.harrier.sniper.backtest.internal;

import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProfitAndLoss;
import dev.harrier.sniper.strategy.internal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * About a quarter of the coins that were bought, by what a signal was at each decision.
 *
 * @param range null for the coins of which the signal was unknown
 */
public record Quartile(Signal signal, @Nullable Range range, List<SniperEvent.Position> positions) {
    /** @param number from 1, for the lowest values, to 4 */
    public record Range(int number, double least, double most) {}

    /** For each signal that was ever known. Coins with the same value stay together, so it may have fewer than four. */
    public static List<Quartile> of(List<Decision> decisions) {
        List<Quartile> all = new ArrayList<>();
        for (Signal signal : Signal.values()) {
            SortedMap<Double, List<SniperEvent.Position>> byValue = new TreeMap<>();
            List<SniperEvent.Position> unknown = new ArrayList<>();
            for (Decision decision : decisions) {
                SniperEvent.Position position = decision.position();
                Signals signals = decision.signals();
                if (position != null && signals != null && !ProfitAndLoss.UNBOUGHT.contains(position.ending())) {
                    Number value = signal.of(signals);
                    (value == null ? unknown : byValue.computeIfAbsent(value.doubleValue(), key -> new ArrayList<>()))
                            .add(position);
                }
            }
            all.addAll(split(signal, byValue));
            if (!byValue.isEmpty() && !unknown.isEmpty()) {
                all.add(new Quartile(signal, null, unknown));
            }
        }
        return all;
    }

    /** The coins of one value go where the middle one of them ranks. */
    private static List<Quartile> split(Signal signal, SortedMap<Double, List<SniperEvent.Position>> byValue) {
        long total = byValue.values().stream().mapToLong(List::size).sum();
        SortedMap<Integer, TreeMap<Double, List<SniperEvent.Position>>> quarters = new TreeMap<>();
        long below = 0;
        for (Map.Entry<Double, List<SniperEvent.Position>> same : byValue.entrySet()) {
            int count = same.getValue().size();
            int number = 1 + (int) ((4 * below + 2L * count) / total);
            quarters.computeIfAbsent(number, key -> new TreeMap<>()).put(same.getKey(), same.getValue());
            below += count;
        }
        List<Quartile> quartiles = new ArrayList<>();
        quarters.forEach((number, values) -> quartiles.add(new Quartile(
                signal,
                new Range(number, values.firstKey(), values.lastKey()),
                values.values().stream().flatMap(List::stream).toList())));
        return quartiles;
    }
}
