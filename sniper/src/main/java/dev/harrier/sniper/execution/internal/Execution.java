package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.sniper.market.internal.TrackedCoin;
import org.jspecify.annotations.Nullable;

/** What the strategy asks for. A live run and a backtest have the same one, with and without the building of transactions. */
public interface Execution {
    /** Told during an input. */
    interface Listener {
        /** A position has filled, or an input concerned its coin. */
        void review(Position position);

        void ended(Position position);
    }

    /** What keeps any order from being made now, or null. */
    @Nullable
    String lacks();

    /** The setting by which one more position would be too many, or null. */
    @Nullable
    String limitReached(TrackedCoin coin);

    /** Does all of a coin's buy that can be done ahead. Call it again when the coin changes. */
    void prepare(TrackedCoin coin);

    /** The coin will not be bought. */
    void forget(TrackedCoin coin);

    /** Only for a prepared coin whose state is current, and when nothing is lacking. */
    void buy(TrackedCoin coin, Reserves reserves);

    /** Brings a position's gain up to date with its coin, whose state must be current. */
    void revalue(Position position);

    /** Whether nothing is lacking for a sale where its coin is traded now. */
    boolean canSell(Position position);

    /**
     * Only when the coin's state is current, and it {@linkplain #canSell can be sold}.
     *
     * @param reason the exit that asks for it
     */
    void sell(Position position, long tokens, String reason);
}
