package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.VenueState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A buy or a sale on its way. It lands behind all other trades of its slot, and is filled once that slot is known whole. */
final class PendingOrder {
    /** A slot can be named this far ahead of its trades. */
    private static final int SLOTS_OF_LEAD = 2;

    /** No slot is shorter. */
    private static final long SHORTEST_SLOT_MILLIS = 100;

    /** Null for a sale. */
    final @Nullable BuyOrder buy;

    /** Null for a buy. */
    final @Nullable Sale sale;

    private final TrackedCoin coin;
    private final long decidedAt;
    private final int delay;
    private long due;

    /** How the coin stood in the last slot that is known, up to the one in which this lands. */
    private VenueState state;

    PendingOrder(
            Market market,
            TrackedCoin coin,
            VenueState quoted,
            int delay,
            @Nullable BuyOrder buy,
            @Nullable Sale sale) {
        this.coin = coin;
        this.state = quoted;
        this.decidedAt = market.now();
        this.delay = delay;
        this.due = market.chainSlot() + delay;
        this.buy = buy;
        this.sale = sale;
    }

    long slot() {
        return due;
    }

    VenueState state() {
        return state;
    }

    /** With no delay it lands on the state that decided it, unless that state was old when it came. */
    boolean landsAtOnce(Market market) {
        return delay == 0 && !(market.isInHand(coin) && coin.slot() < market.chainSlot() - SLOTS_OF_LEAD);
    }

    /** Looks at the market again, and returns whether it can be filled now. */
    boolean hasLanded(Market market) {
        // A slot that shows soon after the decision proves that the chain was already near it, as at the end of a
        // replay.
        long since = (market.now() - decidedAt) / SHORTEST_SLOT_MILLIS + 1;
        due = Math.max(due, Math.max(coin.slot(), market.slot() - SLOTS_OF_LEAD) - since + Math.max(delay, 1));
        state = Objects.requireNonNullElse(coin.stateAt(due), state);
        return (coin.slot() > due || market.slot() > due + SLOTS_OF_LEAD) && market.isCurrent(coin);
    }

    /** Whether trades between its state and its landing may be missing. */
    boolean landedInHole(Market market) {
        return !market.isWholeSince(state.slot() + 1);
    }
}
