package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Realistic transactions with no servers, for benchmarks and property tests. Safe on any thread. */
public final class Samples {
    /** The time of every sample. */
    public static final Instant TIME = Instant.parse("2026-12-21T00:00:00Z");

    private Samples() {}

    /** A standard coin's launch, as it is decoded. */
    public static CreateEvent launch(String name, Address mint, Address curve, Address creator, long timestamp) {
        Reserves opening = Reserves.STANDARD;
        return new CreateEvent(
                name,
                "COIN",
                "https://metadata.invalid/",
                mint,
                curve,
                creator,
                creator,
                timestamp,
                opening.virtualToken(),
                opening.virtualQuote(),
                opening.realToken(),
                Coin.STANDARD_SUPPLY,
                Programs.TOKEN_2022,
                false,
                false,
                Programs.ZERO,
                0,
                0,
                false,
                0);
    }

    /** The first transactions that the seeded market sends. The very first is a launch. */
    public static List<SubscribeUpdate> of(long seed, int count) {
        List<SubscribeUpdate> transactions = new ArrayList<>();
        SeededMarket seeded = new SeededMarket(recording(seed, transactions), seed);
        while (transactions.size() < count) {
            seeded.tick();
        }
        return List.copyOf(transactions.subList(0, count));
    }

    /** A {@code create_v2} and, after it, a buy of that coin through a router, of about 4 KB. */
    public static List<SubscribeUpdate> launchAndRoutedBuy(long seed, long budget) {
        List<SubscribeUpdate> transactions = new ArrayList<>();
        Market market = recording(seed, transactions);
        market.buy(market.launch("Sleepy Otter", "OTTER", CoinType.STANDARD), budget, TransactionStyle.ROUTED);
        return List.copyOf(transactions);
    }

    static Market recording(long seed, List<SubscribeUpdate> transactions) {
        Market market = new Market(new Simulator.Options().seed(seed).clock(Clock.fixed(TIME, ZoneOffset.UTC)));
        market.ledger().listen(new Ledger.Listener() {
            @Override
            public void processed(Update update) {
                if (update.message().hasTransaction()) {
                    transactions.add(update.message());
                }
            }

            @Override
            public void finished(Block block, long next) {}
        });
        return market;
    }
}
