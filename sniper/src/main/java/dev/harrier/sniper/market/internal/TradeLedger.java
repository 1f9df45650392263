package dev.harrier.sniper.market.internal;

import dev.harrier.core.internal.KeySet;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.market.internal.RecentTrades.Trade;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who bought and sold one coin on its curve, however late, often or out of order the transactions come.
 *
 * <p>It checks itself. Each trade says how many tokens the curve had before and after it, so all of them together form a
 * chain from the opening to the present state. If one is missing or too many, the chain does not close.
 */
final class TradeLedger {
    static final int MAX_TRANSACTIONS = 50_000;

    private static final int SNIPER_SLOTS = 3;
    private static final long WHOLE_TOKEN = 1_000_000;
    private static final int TOP = 10;

    private final long firstSlot;
    private final long supply;
    private final Wallets wallets;
    private final RecentTrades recent = new RecentTrades();
    private final KeySet transactions = new KeySet();

    /** The transactions of which only a cut log has come. */
    private final List<ChainPosition> cut = new ArrayList<>(0);

    /** The digest of the opening, plus that of each trade's end less that of its start: in a whole chain, the last end's. */
    private long chain;

    private long lastTokensLeft;
    private int launchSlot;
    private boolean streamed;
    private boolean lean;
    private boolean full;

    private int buys;
    private int sells;
    private long volume;
    private long creatorBought;
    private long creatorSold;
    private long bundleBought;

    TradeLedger(Coin coin, Address creator, Address launcher, long slot) {
        firstSlot = slot;
        supply = coin.curveSupply();
        wallets = new Wallets(creator, launcher);
        lastTokensLeft = coin.opening().realToken();
        chain = link(lastTokensLeft);
    }

    /** @param trades the transaction's, of this coin */
    void take(ObservedTransaction observed, List<TradeEvent> trades) {
        streamed |= observed.delivery() == ObservedTransaction.Delivery.FULL;
        lean |= observed.delivery() == ObservedTransaction.Delivery.LEAN;
        ChainPosition position = observed.position();
        // A part goes by the complement of its transaction's id. After a fork, a transaction lands again in another
        // slot.
        long id = observed.whole() ? position.transaction() : ~position.transaction();
        long key = Digests.of(id, position.slot());
        if (transactions.contains(key)) {
            return;
        }
        if (transactions.size() + cut.size() >= MAX_TRANSACTIONS) {
            full = true;
        } else if (observed.whole()) {
            transactions.add(key);
            if (!cut.isEmpty()) {
                cut.removeIf(part -> part.transaction() == ~id && part.slot() == position.slot());
            }
            enter(trades, since(position.slot()), observed.payer());
        } else if (!cut.contains(position)) {
            cut.add(position);
        }
    }

    /** A trade that is no longer among the recent ones stays, and then the chain does not close. */
    void undo(long deadSlot) {
        if (deadSlot < firstSlot) {
            return;
        }
        int dead = since(deadSlot);
        cut.removeIf(part -> part.slot() == deadSlot);
        wallets.forgetFirstBuys(dead);
        List<Trade> trades = recent.all();
        recent.clear();
        for (Trade trade : trades) {
            if (trade.slot() == dead) {
                count(trade, -1);
            } else {
                remember(trade);
            }
        }
    }

    /** After a fork, the launch may have landed again. */
    void launchedIn(long slot) {
        if (since(slot) != launchSlot) {
            launchSlot = since(slot);
            bundleBought = recent.all().stream()
                    .filter(this::isBundled)
                    .mapToLong(Trade::tokens)
                    .sum();
        }
    }

    int buyers() {
        return wallets.buyers();
    }

    /**
     * Why its figures cannot be trusted, as {@link Signals#unknown} names it; null if they can.
     *
     * @param curve null before the launch's own transaction has been applied to it
     * @param gap whether the feeds may have missed anything since the launch
     */
    @Nullable
    String doubt(@Nullable Reserves curve, boolean gap) {
        if (lean && !streamed) {
            return "lean";
        }
        if (full) {
            return "too-many";
        }
        if (!cut.isEmpty()) {
            return "cut-log";
        }
        if (gap) {
            return "gap";
        }
        return chain == link(curve == null ? lastTokensLeft : curve.realToken()) ? null : "missing-trades";
    }

    /** Only without a {@link #doubt}. */
    Signals signals(LaunchHistory.Counts earlier, @Nullable WalletSet followed) {
        long[] top = new long[TOP];
        long topHold = 0;
        long creatorHolds = 0;
        long snipersHold = 0;
        long bundleHolds = 0;
        int holders = 0;
        int snipers = 0;
        for (int wallet = 0; wallet < wallets.size(); wallet++) {
            Wallets.Role role = wallets.role(wallet);
            long balance = role == Wallets.Role.ROUTER ? 0 : wallets.balance(wallet);
            holders += balance >= WHOLE_TOKEN ? 1 : 0;
            topHold += rank(top, balance);
            if (role == Wallets.Role.CREATOR) {
                creatorHolds += balance;
            } else if (role == Wallets.Role.TRADER && wallets.firstBuy(wallet) <= launchSlot + SNIPER_SLOTS) {
                snipers++;
                snipersHold += balance;
                bundleHolds += wallets.firstBuy(wallet) == launchSlot ? balance : 0;
            }
        }
        return new Signals(
                share(creatorHolds, supply),
                share(creatorSold, creatorBought),
                share(topHold, supply),
                holders,
                snipers,
                share(snipersHold, supply),
                share(bundleBought, supply),
                share(bundleHolds, supply),
                buys,
                sells,
                volume,
                earlier.creatorLaunches(),
                earlier.copies(),
                followed == null ? null : wallets.holdersAmong(followed),
                earlier.hours(),
                null);
    }

    private void enter(List<TradeEvent> trades, int slot, @Nullable Address payer) {
        boolean[] washed = washes(trades);
        for (int i = 0; i < trades.size(); i++) {
            TradeEvent event = trades.get(i);
            boolean counts = !washed[i] && !event.user().equals(Pump.MAYHEM_VAULT);
            int wallet = counts ? wallets.numberOf(event.user(), event.user().equals(payer)) : Wallets.NONE;
            full |= counts && wallet == Wallets.NONE;
            long tokens = event.isBuy() ? event.tokenAmount() : -event.tokenAmount();
            Trade trade = new Trade(wallet, slot, tokens, event.amount(), event.realTokenReserves());
            lastTokensLeft = trade.tokensLeft();
            count(trade, 1);
            remember(trade);
        }
    }

    /** Marks each buy and sale of the same amount by one wallet. */
    private static boolean[] washes(List<TradeEvent> trades) {
        boolean[] washed = new boolean[trades.size()];
        for (int i = 0; i < washed.length; i++) {
            for (int j = i + 1; j < washed.length && !washed[i]; j++) {
                TradeEvent first = trades.get(i);
                TradeEvent second = trades.get(j);
                if (!washed[j]
                        && first.isBuy() != second.isBuy()
                        && first.tokenAmount() == second.tokenAmount()
                        && first.user().equals(second.user())) {
                    washed[i] = true;
                    washed[j] = true;
                }
            }
        }
        return washed;
    }

    private void remember(Trade trade) {
        recent.add(trade);
        if (trade.wallet() != Wallets.NONE && trade.tokens() > 0) {
            wallets.bought(trade.wallet(), trade.slot());
        }
    }

    /** @param times 1 to enter it, and -1 to take it back */
    private void count(Trade trade, int times) {
        chain += times * (link(trade.tokensLeft()) - link(trade.tokensLeft() + trade.tokens()));
        if (trade.wallet() == Wallets.NONE) {
            return;
        }
        long tokens = times * trade.tokens();
        boolean byCreator = wallets.role(trade.wallet()) == Wallets.Role.CREATOR;
        wallets.add(trade.wallet(), tokens);
        volume += times * trade.lamports();
        bundleBought += isBundled(trade) ? tokens : 0;
        if (trade.tokens() > 0) {
            buys += times;
            creatorBought += byCreator ? tokens : 0;
        } else {
            sells += times;
            creatorSold -= byCreator ? tokens : 0;
        }
    }

    private boolean isBundled(Trade trade) {
        return trade.slot() == launchSlot
                && trade.tokens() > 0
                && trade.wallet() != Wallets.NONE
                && wallets.role(trade.wallet()) == Wallets.Role.TRADER;
    }

    private int since(long slot) {
        return (int) Math.max(-1, Math.min(slot - firstSlot, Integer.MAX_VALUE / 2));
    }

    private static long link(long tokensLeft) {
        return Digests.of(0, tokensLeft);
    }

    /** Keeps the largest balances, from the least of them up, and returns by how much their sum grows. */
    private static long rank(long[] top, long balance) {
        long growth = Math.max(0, balance - top[0]);
        for (int i = 0; i < top.length && balance > top[i]; i++) {
            if (i > 0) {
                top[i - 1] = top[i];
            }
            top[i] = balance;
        }
        return growth;
    }

    private static double share(long part, long whole) {
        return part <= 0 ? 0 : part >= whole ? 1 : (double) part / whole;
    }
}
