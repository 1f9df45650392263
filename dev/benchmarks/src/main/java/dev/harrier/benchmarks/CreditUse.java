package dev.harrier.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.ProviderUsage;
import dev.harrier.sniper.event.internal.RunStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run costs on a free Helius key, at mainnet's traffic: 45 trades a second, and 46,600 launches a day. The sniper has its
 * default windows and a buyer, and is measured once its windows are full.
 */
public final class CreditUse {
    private static final double TRADES_A_SLOT = 45 * 0.214;
    private static final double LAUNCHES_A_SLOT = 46_600 / 86_400.0 * 0.214;
    private static final Duration SLOT = Duration.ofMillis(214);
    private static final Duration FILLING = Duration.ofSeconds(80);

    /** A coin is watched for 40 s at the least. */
    private static final int YOUNG_COINS = 21;

    /** One coin in so many is taken over the threshold, and so is bought and simulated. */
    private static final int RUNNERS = 20;

    private final FeedMode mode;
    private final double watchedShare;
    private final Random random = new Random(1);
    private final List<Address> young = new ArrayList<>();
    private volatile @Nullable RunStatus status;
    private double launchesDue = 1;
    private double tradesDue;
    private int launches;

    private final class Listener implements InlineListener, RunStatus.Listener {
        @Override
        public void accept(SniperEvent event) {}

        @Override
        public void status(RunStatus next) {
            status = next;
        }
    }

    private CreditUse(FeedMode mode, double watchedShare) {
        this.mode = mode;
        this.watchedShare = watchedShare;
    }

    /** @param args for how many seconds to measure */
    public static void main(String[] args) {
        Duration length = Duration.ofSeconds(args.length == 0 ? 180 : Long.parseLong(args[0]));
        System.out.println(
                "| Feed | Trades on watched coins | MB an hour | Calls an hour | Credits a day | Days on a free key |\n|---|---|---|---|---|---|");
        Stream.of(
                        new CreditUse(FeedMode.LEAN, 0.25),
                        new CreditUse(FeedMode.LEAN, 0.5),
                        new CreditUse(FeedMode.LEAN, 1),
                        new CreditUse(FeedMode.FULL, 0.5))
                .map(run -> CompletableFuture.supplyAsync(() -> run.measure(length), task -> new Thread(task).start()))
                .toList()
                .forEach(row -> System.out.println(row.join()));
    }

    private String measure(Duration length) {
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                Sniper sniper = Sniper.builder()
                        .feed("helius", simulator.webSocketUrl(), null)
                        .feedMode(mode)
                        .priceUrl(simulator.priceUrl(), null)
                        .buyer(Keypair.generate())
                        .listener(new Listener())
                        .start()) {
            Market market = simulator.market();
            Address old = market.launch("Old", "OLD", CoinType.STANDARD);
            play(market, old, FILLING);
            RunStatus first = requireNonNull(status);
            play(market, old, length);
            RunStatus last = requireNonNull(status);
            ProviderUsage usage = ProviderUsage.of(
                    last.feeds().get(0).delivered().bytes()
                            - first.feeds().get(0).delivered().bytes(),
                    last.rpcCalls() - first.rpcCalls(),
                    Duration.between(first.time(), last.time()));
            return String.format(
                    Locale.ROOT,
                    "| %s | %.0f%% | %,.0f | %,.0f | %,.0f | %.1f |",
                    mode.name().toLowerCase(Locale.ROOT),
                    100 * watchedShare,
                    usage.bytesPerHour() / 1e6,
                    usage.callsPerHour(),
                    usage.creditsPerDay(),
                    usage.freePlanDays());
        }
    }

    private void play(Market market, Address old, Duration length) {
        for (long due = System.nanoTime(), end = due + length.toNanos(); due < end; due += SLOT.toNanos()) {
            LockSupport.parkNanos(due - System.nanoTime());
            for (launchesDue += LAUNCHES_A_SLOT; launchesDue >= 1; launchesDue--) {
                young.add(market.launch(
                        "A new coin",
                        "COIN",
                        CoinType.STANDARD,
                        TransactionStyle.V1,
                        ++launches % RUNNERS == 0 ? 25_000_000_000L : 200_000_000));
            }
            young.subList(0, Math.max(0, young.size() - YOUNG_COINS)).clear();
            for (tradesDue += TRADES_A_SLOT; tradesDue >= 1; tradesDue--) {
                market.buy(
                        random.nextDouble() < watchedShare ? young.get(random.nextInt(young.size())) : old,
                        1_000_000,
                        TransactionStyle.ROUTED);
            }
            market.nextSlot();
        }
    }
}
