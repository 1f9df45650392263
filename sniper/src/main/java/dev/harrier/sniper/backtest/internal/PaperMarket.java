package dev.harrier.sniper.backtest.internal;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.recording.internal.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recorded market as of the entry being read: every followed curve, the slot and the fees. It never looks ahead. */
final class PaperMarket {
    /** For a recording that was made without an RPC node, and so has no fee schedule. */
    static final FeeRates STANDARD_RATES = new FeeRates(95, 30);

    private final long followMillis;
    /** Oldest first. */
    private final Map<Address, Listing> byMint = new LinkedHashMap<>();

    private final Map<Address, Listing> byCurve = new HashMap<>();
    private @Nullable Terms terms;
    private long goingRate = BuySettings.DEFAULT.priorityFee();
    private long slot;

    PaperMarket(Header header) {
        followMillis = header.follow().toMillis();
    }

    /** The highest that the recording has named so far. */
    long slot() {
        return slot;
    }

    long goingRate() {
        return goingRate;
    }

    boolean hasFeeSchedule() {
        return terms != null;
    }

    @Nullable
    Listing listing(Address mint) {
        return byMint.get(mint);
    }

    /** @param tradeSlot in which the trade lands */
    FeeRates rates(Listing listing, Reserves reserves, boolean buying, long tradeSlot) {
        return terms == null
                ? STANDARD_RATES
                : terms.rates(listing.curve.coin(), reserves, buying && tradeSlot <= listing.curve.launchSlot());
    }

    long migrationFee() {
        return terms == null
                ? FuturePool.STANDARD_MIGRATION_FEE
                : terms.global().poolMigrationFee();
    }

    /** The slot that the market is in once it has had this input. */
    long slotAfter(Input input) {
        long named = 0;
        if (input instanceof Input.Transactions transactions) {
            for (ObservedTransaction observed : transactions.observed()) {
                named = Math.max(named, observed.position().slot());
            }
        } else if (input instanceof Input.Account account) {
            named = account.position().slot();
        } else if (input instanceof Input.Tick tick) {
            named = tick.slot();
        }
        return Math.max(slot, named);
    }

    /** Drops a coin of which the recording has nothing more to say, and returns it; null if there is none. */
    @Nullable
    Listing delistOne(long now) {
        Listing oldest = byMint.isEmpty() ? null : byMint.values().iterator().next();
        if (oldest == null || oldest.followedUntil >= now) {
            return null;
        }
        byMint.remove(oldest.curve.coin().mint());
        byCurve.remove(oldest.curve.coin().bondingCurve());
        return oldest;
    }

    /** Takes an input, and returns the coins that it moved. */
    List<Listing> take(long at, Input input) {
        slot = slotAfter(input);
        List<Listing> moved = new ArrayList<>(1);
        if (input instanceof Input.Transactions transactions) {
            transactions.observed().forEach(observed -> take(at, observed, moved));
        } else if (input instanceof Input.Account account) {
            Listing listing = byCurve.get(account.curve());
            if (listing != null && listing.curve.take(account)) {
                moved.add(listing);
            }
        } else if (input instanceof Input.Fees fees) {
            terms = fees.terms();
        } else if (input instanceof Input.PriorityFee fee) {
            goingRate = fee.microLamports();
        }
        moved.forEach(Listing::reprice);
        return moved;
    }

    private void take(long at, ObservedTransaction observed, List<Listing> moved) {
        for (PumpEvent event : observed.events()) {
            if (event instanceof CreateEvent launch && !byMint.containsKey(launch.mint())) {
                Listing launched = new Listing(launch, observed.position().slot(), at + followMillis);
                byMint.put(launch.mint(), launched);
                byCurve.put(launch.bondingCurve(), launched);
            }
            Listing listing = byMint.get(event.mint());
            if (listing != null && listing.curve.take(observed) && !moved.contains(listing)) {
                moved.add(listing);
            }
        }
    }
}
