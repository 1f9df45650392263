package dev.harrier.benchmarks;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.market.internal.TrackedCoin;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** The heap that the market retains for 5,000 coins of 200 wallets each. It fails if their buys add over 100 MB. */
public final class SignalMemory {
    private static final int COINS = 5_000;
    private static final int WALLETS = 200;
    private static final long LIMIT = 100_000_000;
    private static final long TOKENS = 1_000_000_000;

    private final Random random = new Random(1);
    private final Market market = new Market((curve, watched) -> {}, 0);
    private final List<TrackedCoin> coins = new ArrayList<>();
    private long transactions;

    private SignalMemory() {}

    public static void main(String[] args) {
        System.exit(new SignalMemory().measure() ? 0 : 1);
    }

    private boolean measure() {
        long empty = retained();
        for (int coin = 0; coin < COINS; coin++) {
            CreateEvent launch =
                    Samples.launch("Coin " + coin, Keys.random(random), Keys.random(random), Keys.wallet(random), 0);
            see(1, launch);
        }
        long launched = retained();
        for (TrackedCoin coin : coins) {
            for (int wallet = 1; wallet <= WALLETS; wallet++) {
                see(1 + wallet / 4, buy(coin.mint(), wallet));
            }
        }
        long traded = retained();
        boolean known = coins.stream()
                .allMatch(coin -> Objects.equals(market.signals(coin, null).holders(), WALLETS));
        System.out.printf(
                "%,d coins: %.1f MB. With %d wallets each: %.1f MB more. Every holder counted: %b%n",
                coins.size(), (launched - empty) / 1e6, WALLETS, (traded - launched) / 1e6, known);
        return known && traded - launched <= LIMIT;
    }

    private TradeEvent buy(Address mint, int number) {
        Reserves opening = Reserves.STANDARD;
        Reserves after = new Reserves(
                opening.virtualToken() - number * TOKENS,
                opening.virtualQuote() + number,
                opening.realToken() - number * TOKENS);
        return TradeEvent.brief(mint, Keys.wallet(random), true, 1, TOKENS, after, mint);
    }

    private void see(long slot, PumpEvent event) {
        transactions++;
        ChainPosition position = ChainPosition.ofTransaction(slot, transactions, transactions);
        market.advance(0);
        market.apply(
                new Input.Transactions(
                        List.of(new ObservedTransaction("feed", position, () -> "", List.of(event), true))),
                (coin, timestamp) -> {
                    coins.add(coin);
                    market.hold(coin, moved -> {});
                });
    }

    private static long retained() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
