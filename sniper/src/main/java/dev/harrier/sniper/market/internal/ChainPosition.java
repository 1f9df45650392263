package dev.harrier.sniper.market.internal;

/**
 * Where on the chain a curve's state comes from.
 *
 * @param counter what {@code rank} is counted by. Ranks compare only within one slot and one counter
 * @param transaction its signature folded to 64 bits, or 0 if not known
 */
public record ChainPosition(long slot, long counter, long rank, long transaction) {
    /** The source gives no order within a slot. */
    public static final long UNRANKED = 0;
    /** A transaction's place in its block, on which all providers agree. Positive counters are one connection's own. */
    public static final long BLOCK_INDEX = -1;
    /** The state that the slot ended with. */
    public static final long END_OF_SLOT = -2;

    /** @param index in the block, or negative if not known */
    public static ChainPosition ofTransaction(long slot, long index, long transaction) {
        return new ChainPosition(slot, index < 0 ? UNRANKED : BLOCK_INDEX, index, transaction);
    }

    public static ChainPosition endOf(long slot) {
        return new ChainPosition(slot, END_OF_SLOT, 0, 0);
    }
}
