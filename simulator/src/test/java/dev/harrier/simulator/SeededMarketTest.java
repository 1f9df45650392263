package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.Migration;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The seeded market, read from its transactions as a sniper would, with no real time. */
class SeededMarketTest {
    private static final double SLOT_SECONDS = 0.2;
    private static final double THRESHOLD_LAMPORTS = 8000 / 150.0 * 1e9;

    private record State(double time, Reserves reserves) {}

    private record Story(Coin coin, List<State> states) {
        double born() {
            return states.get(0).time();
        }

        Reserves at(double time) {
            return states.stream()
                    .filter(state -> state.time() <= time)
                    .reduce((older, newer) -> newer)
                    .orElseThrow()
                    .reserves();
        }

        boolean soldOutBefore(double time) {
            return states.stream()
                    .anyMatch(state -> state.time() < time && state.reserves().realToken() == 0);
        }

        double batchClose(double ready, int collection) {
            return ready + collection * (Math.floor((born() - ready) / collection) + 1);
        }

        /** When a sniper would buy. */
        OptionalDouble eligible(double ready, int collection, int monitoring, double end) {
            double from = batchClose(ready, collection);
            return DoubleStream.concat(DoubleStream.of(from), states.stream().mapToDouble(State::time))
                    .filter(time -> coin.quotedInSol() && time >= from && time < Math.min(end, from + monitoring))
                    .filter(time -> at(time).realToken() > 0
                            && at(time).marketCap(coin.supply()).doubleValue() >= THRESHOLD_LAMPORTS)
                    .findFirst();
        }

        void assertBuyable(double time) {
            long least = Quote.lessSlippage(tokens(at(time)), 500);
            assertThat(states)
                    .filteredOn(state -> state.time() >= time && state.time() <= time + 0.7)
                    .allMatch(state -> tokens(state.reserves()) >= least);
        }

        private static long tokens(Reserves reserves) {
            return Quote.buyWithBudget(reserves, ProgramSettings.RATES, 100_000_000)
                    .tokens();
        }
    }

    private static final Map<Long, List<SubscribeUpdate>> PLAYED = new HashMap<>();

    /** Each seed is played once for its two tests. */
    private static List<SubscribeUpdate> played(long seed) {
        List<SubscribeUpdate> earlier = PLAYED.remove(seed);
        return earlier != null ? earlier : PLAYED.computeIfAbsent(seed, key -> Samples.of(key, 1400));
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFirstTwentySecondsMakeADemo(long seed) {
        List<SubscribeUpdate> transactions =
                played(seed).stream().filter(update -> time(update) < 20).toList();
        List<Story> stories = stories(transactions);
        assertThat(transactions).hasSizeBetween(30 * 20, 60 * 20 - 1);
        assertThat(stories)
                .hasSizeBetween(24, 38)
                .anyMatch(story -> story.coin().mayhem())
                .anyMatch(story -> !story.coin().quotedInSol());
        for (double ready : new double[] {-0.9, -0.1, 0.5}) {
            List<Story> bought = stories.stream()
                    .filter(story -> story.eligible(ready, 4, 10, 20).isPresent())
                    .toList();
            assertThat(bought)
                    .hasSizeBetween(3, 4)
                    .anyMatch(story -> story.coin().cashback());
            assertThat(bought.get(0).eligible(ready, 4, 10, 20).orElseThrow()).isLessThan(7);
            bought.forEach(story ->
                    story.assertBuyable(story.eligible(ready, 4, 10, 20).orElseThrow()));
            assertThat(stories)
                    .filteredOn(story -> story.soldOutBefore(story.batchClose(ready, 4) - SLOT_SECONDS))
                    .hasSize(1);
        }
    }

    /** With no batch, a take-profit of 30% and a stop-loss of 20%, and with 2 s of the 25 to spare. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aShortDemoHasAWinALossAndACoinThatIsHeldOntoPumpSwap(long seed) {
        List<SubscribeUpdate> transactions =
                played(seed).stream().filter(update -> time(update) < 23).toList();
        List<Double> wins = new ArrayList<>();
        List<Double> losses = new ArrayList<>();
        List<Address> heldToTheEnd = new ArrayList<>();
        for (Story story : stories(transactions)) {
            OptionalDouble crossing = story.states().stream()
                    .filter(state ->
                            state.reserves().marketCap(story.coin().supply()).doubleValue() >= THRESHOLD_LAMPORTS)
                    .mapToDouble(State::time)
                    .filter(time -> time - story.born() > 3)
                    .findFirst();
            if (crossing.isEmpty() || story.coin().mayhem() || !story.coin().quotedInSol()) {
                continue;
            }
            double bought = crossing.getAsDouble();
            story.assertBuyable(bought);
            long tokens = Story.tokens(story.at(bought + SLOT_SECONDS));
            ToDoubleFunction<Reserves> gain = curve ->
                    Quote.sellTokens(curve, ProgramSettings.RATES, tokens).proceeds() / 1e8 - 1;
            story.states().stream()
                    .filter(state ->
                            state.time() > bought && Math.abs(gain.applyAsDouble(state.reserves()) - 0.05) >= 0.25)
                    .findFirst()
                    .ifPresent(exit -> {
                        double result = gain.applyAsDouble(story.at(exit.time() + SLOT_SECONDS));
                        if (exit.reserves().realToken() == 0) {
                            heldToTheEnd.add(story.coin().mint());
                        } else {
                            (result > 0 ? wins : losses).add(result);
                        }
                    });
        }
        assertThat(wins).anyMatch(gain -> gain > 0.25);
        assertThat(losses).anyMatch(gain -> gain < -0.15);
        assertThat(heldToTheEnd).hasSize(1);
        Address pool = PumpSwap.pool(heldToTheEnd.get(0));
        List<PoolEvent> inPool = transactions.stream()
                .flatMap(update -> GeyserReader.poolEvents(update).stream())
                .filter(event -> event.pool().equals(pool))
                .toList();
        assertThat(inPool).hasSizeGreaterThan(15).first().isInstanceOf(Migration.class);
    }

    @Test
    void theDefaultWindowsGetBuysToo() {
        List<SubscribeUpdate> transactions = Samples.of(3, 6000);
        double end = time(transactions.get(5999));
        assertThat(end).isBetween(100.0, 200.0);
        List<Story> bought = stories(transactions).stream()
                .filter(story -> story.eligible(0, 30, 40, end).isPresent())
                .toList();
        assertThat(bought)
                .hasSizeGreaterThan(10)
                .anyMatch(story -> story.eligible(0, 30, 40, end).orElseThrow() > story.batchClose(0, 30));
        bought.forEach(
                story -> story.assertBuyable(story.eligible(0, 30, 40, end).orElseThrow()));
    }

    @Test
    void aSeedAlwaysPlaysTheSame() {
        assertThat(Samples.of(9, 300)).isEqualTo(Samples.of(9, 300)).doesNotContainAnyElementsOf(Samples.of(10, 20));
    }

    @Test
    void aRoutedTradeIsAboutFourKilobytes() {
        assertThat(Samples.of(1, 500).stream()
                        .filter(update -> update.getTransaction()
                                        .getTransaction()
                                        .getMeta()
                                        .getLoadedReadonlyAddressesCount()
                                > 0)
                        .mapToInt(SubscribeUpdate::getSerializedSize)
                        .average()
                        .orElseThrow())
                .isBetween(4000.0, 5500.0);
        assertThat(LongStream.range(0, 10))
                .allSatisfy(seed -> assertThat(Samples.launchAndRoutedBuy(seed, 1_000_000)
                                .get(1)
                                .getSerializedSize())
                        .isBetween(3600, 4600));
    }

    private static double time(SubscribeUpdate update) {
        return (update.getTransaction().getSlot() - Ledger.FIRST_SLOT) * SLOT_SECONDS;
    }

    private static List<Story> stories(List<SubscribeUpdate> transactions) {
        Map<Address, Story> stories = new LinkedHashMap<>();
        for (SubscribeUpdate update : transactions) {
            for (PumpEvent event : GeyserReader.events(update)) {
                if (event instanceof CreateEvent launch) {
                    stories.put(
                            launch.mint(),
                            new Story(
                                    Coin.of(launch),
                                    new ArrayList<>(List.of(new State(time(update), launch.reserves())))));
                } else if (event instanceof TradeEvent trade) {
                    stories.get(trade.mint()).states().add(new State(time(update), trade.reserves()));
                }
            }
        }
        return List.copyOf(stories.values());
    }
}
