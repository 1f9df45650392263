package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.execution.internal.WalletTrade;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.Venue;
import java.util.Set;
import java.util.function.BiConsumer;

/** Finds a wallet's own trades of tracked coins in an input. */
final class WalletTrades {
    private WalletTrades() {}

    static void find(Input input, Set<Address> wallets, Market market, BiConsumer<Address, WalletTrade> found) {
        if (input instanceof Input.Transactions transactions) {
            for (ObservedTransaction observed : transactions.observed()) {
                int index = 0;
                for (PumpEvent event : observed.events()) {
                    if (event instanceof TradeEvent trade && wallets.contains(trade.user())) {
                        TrackedCoin coin = market.find(trade.mint());
                        if (coin != null) {
                            found.accept(
                                    trade.user(),
                                    new WalletTrade(
                                            id(observed.position(), index++),
                                            coin,
                                            Venue.CURVE,
                                            observed.position().slot(),
                                            trade.isBuy(),
                                            trade.tokenAmount(),
                                            trade.amount(),
                                            trade.reserves()));
                        }
                    }
                }
            }
        } else if (input instanceof Input.Pool pool) {
            TrackedCoin coin = market.find(pool.mint());
            int index = 0;
            for (Input.PoolTrade trade : pool.trades()) {
                if (coin != null && wallets.contains(trade.user())) {
                    found.accept(
                            trade.user(),
                            new WalletTrade(
                                    id(pool.position(), --index),
                                    coin,
                                    Venue.PUMPSWAP,
                                    pool.position().slot(),
                                    trade.isBuy(),
                                    trade.tokens(),
                                    trade.lamports(),
                                    Reserves.STANDARD));
                }
            }
        }
    }

    /** A transaction whose log was cut goes by the complement of its id. */
    private static long id(ChainPosition position, int index) {
        return Math.min(position.transaction(), ~position.transaction()) + index;
    }
}
