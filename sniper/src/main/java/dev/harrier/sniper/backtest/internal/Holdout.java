package dev.harrier.sniper.backtest.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Chooses among a sweep's outcomes on the earlier coins, and judges that choice on the later ones alone.
 *
 * @param chosen the index of the one that made most on the earlier coins
 * @param winner whether, on the later coins, it both made a profit and beat the others' average by more than chance explains
 */
public record Holdout(int chosen, boolean winner, List<Long> earlierProfits, List<Long> laterProfits, int laterTrades) {
    /** Of the coins that any plan decided to buy. */
    private static final double EARLIER_SHARE = 0.6;

    public static Holdout of(List<Outcome> outcomes, ToLongFunction<SniperEvent.Position> launchTime) {
        Map<Address, Long> coins = new HashMap<>();
        outcomes.forEach(outcome -> outcome.all()
                .forEach(position -> coins.putIfAbsent(position.mint(), launchTime.applyAsLong(position))));
        long split = coins.values().stream()
                .sorted()
                .skip((long) Math.ceil(coins.size() * EARLIER_SHARE))
                .findFirst()
                .orElse(Long.MAX_VALUE);
        List<List<SniperEvent.Position>> later = outcomes.stream()
                .map(outcome -> outcome.all().stream()
                        .filter(position -> launchTime.applyAsLong(position) >= split)
                        .toList())
                .toList();
        List<Long> laterProfits = later.stream().map(Outcome::profitOf).toList();
        List<Long> earlierProfits = IntStream.range(0, outcomes.size())
                .mapToObj(i -> outcomes.get(i).totalProfit() - laterProfits.get(i))
                .toList();
        int chosen = earlierProfits.indexOf(Collections.max(earlierProfits));

        Map<Address, Double> lead = new LinkedHashMap<>();
        for (int i = 0; i < later.size(); i++) {
            double weight = i == chosen ? 1 : -1.0 / (later.size() - 1);
            later.get(i).forEach(position -> lead.merge(position.mint(), weight * position.profit(), Double::sum));
        }
        Outcome tested = new Outcome(outcomes.get(chosen).plan(), later.get(chosen), List.of(), 0, 0, List.of());
        // Rounding must not make a lead out of outcomes that are the same.
        Mean advantage = Mean.of(lead.entrySet().stream()
                .map(coin -> new Mean.Sample(coins.getOrDefault(coin.getKey(), 0L), Math.rint(coin.getValue()), true))
                .toList());
        return new Holdout(
                chosen,
                tested.mean().isClearlyPositive() && advantage.isClearlyPositive(),
                earlierProfits,
                laterProfits,
                tested.bought().size());
    }
}
