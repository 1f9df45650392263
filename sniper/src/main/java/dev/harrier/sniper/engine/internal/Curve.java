package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import org.jspecify.annotations.Nullable;

/** One coin's bonding curve, as the transactions and accounts seen so far have left it. One thread. */
public final class Curve {
    private final CurveHistory history = new CurveHistory();
    private final long launchSlot;
    /** The tokens that it had to sell when it opened. */
    private final long tokensForSale;

    private Coin coin;
    private boolean complete;

    public Curve(CreateEvent launch, long slot) {
        this.coin = Coin.of(launch);
        this.launchSlot = slot;
        this.tokensForSale =
                launch.realTokenReserves() > 0 ? launch.realTokenReserves() : Reserves.STANDARD.realToken();
    }

    public Coin coin() {
        return coin;
    }

    public long launchSlot() {
        return launchSlot;
    }

    /** Null until a state has been seen. */
    public @Nullable Reserves reserves() {
        return history.reserves();
    }

    /** The slot of its newest state. */
    public long slot() {
        return history.slot();
    }

    public boolean isComplete() {
        return complete;
    }

    /** The share of its tokens that has been sold in a state, from 0 to 1. */
    double progress(Reserves reserves) {
        return Math.max(0, Math.min(1, 1 - (double) reserves.realToken() / tokensForSale));
    }

    /** Takes the state in which a transaction left it, and returns whether that is news. */
    public boolean take(Sighting sighting) {
        Reserves last = null;
        long tokensBefore = CurveHistory.UNKNOWN;
        Address creator = Programs.ZERO;
        for (PumpEvent event : sighting.events()) {
            if (!event.mint().equals(coin.mint())) {
                continue;
            }
            if (event instanceof CreateEvent create) {
                last = reserves() == null ? create.reserves() : null; // a launch that comes again is no newer state
            } else if (event instanceof TradeEvent trade) {
                tokensBefore = last == null ? trade.virtualTokenReservesBefore() : tokensBefore;
                last = trade.reserves();
                creator = trade.creator();
            } else {
                complete = true;
            }
        }
        return (last != null && take(sighting.position(), last, tokensBefore, creator)) || complete;
    }

    /** Returns whether the account is news. */
    public boolean take(Input.Account account) {
        complete |= account.complete();
        return take(account.position(), account.reserves(), CurveHistory.UNKNOWN, account.creator()) || complete;
    }

    private boolean take(Position position, Reserves reserves, long tokensBefore, Address creator) {
        Reserves before = history.reserves();
        if (!history.offer(position, reserves, tokensBefore)) {
            return false;
        }
        complete |= reserves.realToken() == 0;
        if (!creator.equals(Programs.ZERO) && !creator.equals(coin.creator())) {
            coin = coin.withCreator(creator);
        }
        return !reserves.equals(before);
    }
}
