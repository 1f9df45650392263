package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One coin's pool on PumpSwap, as the inputs so far have left it. It prices trades as a curve does whose tokens are all real. */
public final class TrackedPool {
    private final CurveHistory history = new CurveHistory();
    private @Nullable PoolReserves newest;
    private Address creator = Programs.ZERO;

    TrackedPool() {}

    /** Who is paid the creator's fee. */
    public Address creator() {
        return creator;
    }

    /** Reserves in the form that PumpSwap's quotes take. */
    public PoolReserves asPool(Reserves reserves) {
        return new PoolReserves(
                reserves.virtualToken(),
                reserves.virtualQuote(),
                Math.max(0, reserves.virtualQuote() - reserves.realQuote()),
                newest == null ? Coin.STANDARD_SUPPLY : newest.supply());
    }

    /** That of its newest state; 0 if none is known. */
    long slot() {
        return history.slot();
    }

    /** How a slot left it; null if it did not exist yet, or that is not known. */
    @Nullable
    VenueState at(long slot) {
        SlotState state = history.at(slot);
        return state == null
                ? null
                : new VenueState(Venue.PUMPSWAP, state.position().slot(), state.reserves(), false);
    }

    /** Returns whether the input is news. */
    boolean take(Input.Pool input) {
        PoolReserves next = newest == null ? input.reserves() : input.reserves().following(newest);
        if (next.base() <= 0 || next.quote() <= 0) {
            return false;
        }
        long baseBefore = next.base();
        for (Input.PoolTrade trade : input.trades()) {
            baseBefore += trade.isBuy() ? trade.tokens() : -trade.tokens();
        }
        Reserves before = history.reserves();
        Reserves reserves = new Reserves(next.base(), next.quote(), next.base(), next.realQuote());
        if (!history.offer(input.position(), reserves, input.trades().isEmpty() ? SlotState.UNKNOWN : baseBefore)) {
            return false;
        }
        newest = next;
        creator = input.creator();
        return !reserves.equals(before);
    }

    /** Forgets what happened in a slot, and returns whether that changes its state. */
    boolean undo(long deadSlot) {
        Reserves before = history.reserves();
        history.undo(deadSlot);
        return !Objects.equals(before, history.reserves());
    }
}
