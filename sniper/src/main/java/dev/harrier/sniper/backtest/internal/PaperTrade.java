package dev.harrier.sniper.backtest.internal;

import dev.harrier.core.solana.Address;

/**
 * One decision to buy, and what came of it. Amounts are lamports, and times epoch milliseconds.
 *
 * @param endedAt when it was sold, missed, or last valued
 * @param spent on the tokens, trading fees included
 * @param received from selling them, trading fees taken off; while it is open, what selling would bring
 * @param networkFees signature and priority fees. A missed entry is a failed transaction, and pays them too
 * @param rent for the accounts that the buy made
 */
public record PaperTrade(
        Address mint,
        String symbol,
        long decidedAt,
        long endedAt,
        Ending ending,
        long tokens,
        long spent,
        long received,
        long networkFees,
        long rent) {

    public enum Ending {
        TAKE_PROFIT,
        STOP_LOSS,
        MAX_HOLD,
        GRADUATION,
        /** By the time of the entry, the price had moved by more than the slippage, or the curve had sold out. */
        MISSED,
        /** Still held when the recording, or its record of this coin, ended. */
        OPEN,
        /** The recording ended between the decision and the entry. */
        UNFILLED;

        public boolean isSale() {
            return this != MISSED && this != OPEN && this != UNFILLED;
        }
    }

    public long profit() {
        return received - spent - networkFees - rent;
    }
}
