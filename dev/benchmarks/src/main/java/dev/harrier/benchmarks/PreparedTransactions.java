package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.streams.geyser.GeyserSubscription;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.Inbox;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.locks.LockSupport;

/** The simulator's transactions, made beforehand so that playing them costs nothing. It goes on answering JSON-RPC. */
final class PreparedTransactions implements AutoCloseable {
    /** Stand-ins that are found in the bytes and overwritten. Real slots and indexes are kept as wide as these. */
    static final long SLOT_MARK = 987_654_321;

    static final int INDEX_MARK = 100_000;

    private static final int IGNORED_TRADES = 2_000;
    /** A seed that shares no mint with the default one. */
    private static final long OTHER_MARKET = 987;

    /** A transaction on the wire, which can be sent many times as a new one. The bytes are reused. */
    interface Frame {
        byte[] at(long slot, int index, long serial);
    }

    /** A coin that crosses the threshold, and how many tokens the budget then buys. */
    record Target(Address mint, SubscribeUpdate launch, SubscribeUpdate crossing, long tokens) {}

    /** A coin that stays below it, with a buy and the sell that undoes it. */
    record Quiet(SubscribeUpdate launch, SubscribeUpdate buy, SubscribeUpdate sell) {}

    final Simulator simulator = Simulator.start(new Simulator.Options());
    final List<Target> targets = new ArrayList<>();
    final List<Quiet> quiet = new ArrayList<>();
    /** Trades of coins whose launch is never sent. */
    final List<SubscribeUpdate> ignored = Samples.of(OTHER_MARKET, 2 * IGNORED_TRADES).stream()
            .filter(PreparedTransactions::isPlainTrade)
            .limit(IGNORED_TRADES)
            .toList();

    private final ScheduledExecutorService slots = Executors.newSingleThreadScheduledExecutor();

    PreparedTransactions(int targetCount, int quietCount) {
        Market market = simulator.market();
        Inbox<SubscribeUpdate> made = new Inbox<>();
        SubscribeRequest all = SubscribeRequest.newBuilder()
                .putTransactions("pump", SubscribeRequestFilterTransactions.getDefaultInstance())
                .build();
        slots.scheduleAtFixedRate(market::nextSlot, 200, 200, MILLISECONDS);
        try (GeyserSubscription recorder = GeyserSubscription.open(simulator.geyserUrl(), null, all, made::accept)) {
            while (simulator.subscribers() == 0 && !recorder.ended().isDone()) {
                LockSupport.parkNanos(1_000_000);
            }
            for (int i = 0; i < targetCount; i++) {
                Address mint = market.launch("Target " + i, "TARGET", CoinType.STANDARD);
                market.buy(mint, 30_000_000_000L, TransactionStyle.ROUTED);
                targets.add(new Target(
                        mint,
                        made.next(),
                        made.next(),
                        Quote.buyWithBudget(market.reserves(mint), new FeeRates(95, 30), BuySettings.DEFAULT.budget())
                                .tokens()));
            }
            for (int i = 0; i < quietCount; i++) {
                Address mint = market.launch("Quiet " + i, "QUIET", CoinType.STANDARD);
                market.buy(mint, 500_000_000, TransactionStyle.ROUTED);
                market.sell(
                        mint,
                        Reserves.STANDARD.realToken() - market.reserves(mint).realToken());
                quiet.add(new Quiet(made.next(), made.next(), made.next()));
            }
        }
    }

    private static boolean isPlainTrade(SubscribeUpdate update) {
        List<PumpEvent> events =
                EventScanner.all(Updates.transaction(update.getTransaction().getTransaction(), 0));
        return !events.isEmpty()
                && events.stream().allMatch(TradeEvent.class::isInstance)
                && !update.getTransaction()
                        .getTransaction()
                        .getMeta()
                        .getLogMessagesList()
                        .contains("Log truncated");
    }

    static int indexOf(byte[] bytes, byte[] part, int from) {
        return new String(bytes, ISO_8859_1).indexOf(new String(part, ISO_8859_1), from);
    }

    static int lastIndexOf(byte[] bytes, byte[] part) {
        return lastIndexOf(bytes, part, bytes.length);
    }

    static int lastIndexOf(byte[] bytes, byte[] part, int before) {
        return new String(bytes, ISO_8859_1).lastIndexOf(new String(part, ISO_8859_1), before);
    }

    @Override
    public void close() {
        slots.shutdownNow();
        simulator.close();
    }
}
