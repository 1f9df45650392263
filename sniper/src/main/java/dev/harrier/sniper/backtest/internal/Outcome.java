package dev.harrier.sniper.backtest.internal;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProfitAndLoss;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one plan came to, in lamports. A position that is still open counts at what a sale would bring.
 *
 * @param all in the order they ended
 * @param drawdown the deepest fall of the profit from its highest point so far
 * @param capital the most that the balance was ever below its start
 * @param decisions in the order they were made
 */
public record Outcome(
        Backtest.Plan plan,
        List<SniperEvent.Position> all,
        List<Point> equity,
        long drawdown,
        long capital,
        List<Decision> decisions) {
    public static final String OPEN = "open";
    public static final String MISSED = "missed";
    public static final String UNFILLED = "unfilled";

    /** @param millis of recorded market */
    public record Point(long millis, long profit) {}

    /** Sold or still open. */
    public List<SniperEvent.Position> bought() {
        return all.stream()
                .filter(position -> !ProfitAndLoss.UNBOUGHT.contains(position.ending()))
                .toList();
    }

    public List<SniperEvent.Position> sold() {
        return bought().stream()
                .filter(position -> !position.ending().equals(OPEN))
                .toList();
    }

    public List<SniperEvent.Position> ended(String ending) {
        return all.stream().filter(position -> position.ending().equals(ending)).toList();
    }

    public long totalProfit() {
        return sum(SniperEvent.Amounts::profit);
    }

    public long openProfit() {
        return profitOf(ended(OPEN));
    }

    public long sum(ToLongFunction<SniperEvent.Amounts> amount) {
        return all.stream().map(SniperEvent.Position::amounts).mapToLong(amount).sum();
    }

    /** By their ending, in the order of the alphabet. */
    public SortedMap<String, List<SniperEvent.Position>> byEnding() {
        return all.stream()
                .collect(Collectors.groupingBy(SniperEvent.Position::ending, TreeMap::new, Collectors.toList()));
    }

    /** Null if nothing was ever paid. */
    public @Nullable Double returnOnCapital() {
        return capital == 0 ? null : (double) totalProfit() / capital;
    }

    /** All gains over all losses; null if there was no loss. */
    public @Nullable Double profitFactor() {
        long losses = -sum(amounts -> Math.min(0, amounts.profit()));
        return losses == 0 ? null : (double) sum(amounts -> Math.max(0, amounts.profit())) / losses;
    }

    /** Of the positions that were bought, and the lower of the two in the middle; null if there is none. */
    public @Nullable Long median() {
        long[] profits = bought().stream()
                .mapToLong(SniperEvent.Position::profit)
                .sorted()
                .toArray();
        return profits.length == 0 ? null : profits[(profits.length - 1) / 2];
    }

    /** Without its three largest gains. */
    public long withoutBestThree() {
        return totalProfit()
                - all.stream()
                        .map(SniperEvent.Position::profit)
                        .filter(profit -> profit > 0)
                        .sorted(Comparator.reverseOrder())
                        .limit(3)
                        .mapToLong(Long::longValue)
                        .sum();
    }

    /** For each position that was bought. Missed buys add to the cost, and not to the count. */
    public Mean mean() {
        return Mean.of(all.stream()
                .map(position -> new Mean.Sample(
                        position.decidedAt().toEpochMilli(),
                        position.profit(),
                        !ProfitAndLoss.UNBOUGHT.contains(position.ending())))
                .toList());
    }

    public static long profitOf(List<SniperEvent.Position> positions) {
        return positions.stream().mapToLong(SniperEvent.Position::profit).sum();
    }

    public static long winsOf(List<SniperEvent.Position> positions) {
        return positions.stream().filter(position -> position.profit() > 0).count();
    }

    /** The outcomes' indexes, from the most profit to the least. */
    public static List<Integer> ranking(List<Outcome> outcomes) {
        return IntStream.range(0, outcomes.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> -outcomes.get(i).totalProfit()))
                .toList();
    }
}
