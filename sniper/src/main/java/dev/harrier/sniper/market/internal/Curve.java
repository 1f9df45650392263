package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One coin's bonding curve, as the transactions and accounts seen so far have left it. One thread. */
public final class Curve {
    private final CurveHistory history = new CurveHistory();
    private long launchSlot;
    /** The tokens that it had to sell when it opened. */
    private final long tokensForSale;

    private Coin coin;

    /** The slot in which it sold out; 0 if it has not. */
    private long completedIn;

    /** The last state that had a price. Migration zeroes a curve. */
    private @Nullable Reserves priced;

    Curve(Coin coin, long slot) {
        this.coin = coin;
        this.launchSlot = slot;
        this.tokensForSale =
                coin.opening().realToken() > 0 ? coin.opening().realToken() : Reserves.STANDARD.realToken();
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

    long completedIn() {
        return completedIn;
    }

    public boolean isComplete() {
        return completedIn != 0;
    }

    /** How a slot left it; null if that is not known. Once it has sold out, that is where it ended. */
    @Nullable
    VenueState at(long slot) {
        if (isComplete() && completedIn <= slot) {
            return priced == null ? null : new VenueState(Venue.CURVE, completedIn, priced.soldOut(), true);
        }
        SlotState state = history.at(slot);
        return state == null || !hasPrice(state.reserves())
                ? null
                : new VenueState(Venue.CURVE, state.position().slot(), state.reserves(), false);
    }

    private static boolean hasPrice(Reserves reserves) {
        return reserves.virtualQuote() > 0
                && reserves.realToken() >= 0
                && reserves.virtualToken() > reserves.realToken();
    }

    /** The share of its tokens that has been sold in a state, from 0 to 1. */
    public double progress(Reserves reserves) {
        return Math.max(0, Math.min(1, 1 - (double) reserves.realToken() / tokensForSale));
    }

    /** Takes the state in which a transaction left it, and returns whether that is news. */
    public boolean take(ObservedTransaction observed) {
        long slot = observed.position().slot();
        Reserves last = null;
        long tokensBefore = SlotState.UNKNOWN;
        Address creator = Programs.ZERO;
        for (PumpEvent event : observed.events()) {
            if (!event.mint().equals(coin.mint())) {
                continue;
            }
            if (event instanceof CreateEvent create) {
                // After a fork a launch lands again in another slot. In the same slot, it is no newer state.
                last = reserves() == null || slot != launchSlot ? create.reserves() : null;
                launchSlot = reserves() == null ? slot : Math.max(launchSlot, slot);
            } else if (event instanceof TradeEvent trade) {
                tokensBefore = last == null ? trade.virtualTokenReservesBefore() : tokensBefore;
                last = trade.reserves();
                creator = trade.creator();
            } else {
                complete(slot);
            }
        }
        // A whole transaction goes on from where its cut log left the curve, though it began earlier.
        SlotState known = history.at(slot);
        if (observed.whole()
                && known != null
                && known.position().transaction() == ~observed.position().transaction()) {
            tokensBefore = known.reserves().virtualToken();
        }
        return (last != null && take(observed.position(), last, tokensBefore, creator)) || isComplete();
    }

    /** Returns whether the account is news. */
    public boolean take(Input.Account account) {
        if (account.complete()) {
            complete(account.position().slot());
        }
        return take(account.position(), account.reserves(), SlotState.UNKNOWN, account.creator()) || isComplete();
    }

    /** Forgets what happened in a slot, and returns whether that changes its state. */
    boolean undo(long deadSlot) {
        Reserves before = history.reserves();
        history.undo(deadSlot);
        completedIn = completedIn == deadSlot ? 0 : completedIn;
        return !Objects.equals(before, history.reserves());
    }

    private void complete(long slot) {
        completedIn = completedIn == 0 ? slot : completedIn;
    }

    private boolean take(ChainPosition position, Reserves reserves, long tokensBefore, Address creator) {
        Reserves before = history.reserves();
        if (!history.offer(position, reserves, tokensBefore)) {
            return false;
        }
        priced = hasPrice(reserves) ? reserves : priced;
        if (reserves.realToken() == 0) {
            complete(position.slot());
        }
        if (!creator.equals(Programs.ZERO) && !creator.equals(coin.creator())) {
            coin = coin.withCreator(creator);
        }
        return !reserves.equals(before);
    }
}
