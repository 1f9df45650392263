package dev.harrier.sniper.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A coin's latest trades, so that those of a dead slot can be taken back. They are packed, at half the size of objects. */
final class RecentTrades {
    /**
     * @param wallet its number, or {@link Wallets#NONE} for a trade that counts in no signal
     * @param slot since the ledger began
     * @param tokens negative for a sale
     * @param tokensLeft the curve's real tokens after it
     */
    record Trade(int wallet, int slot, long tokens, long lamports, long tokensLeft) {}

    static final int MAX = 128;

    private static final int WORDS = 4;

    private long[] words = new long[2 * WORDS];
    private int added;

    void add(Trade trade) {
        int at = added++ % MAX * WORDS;
        if (at == words.length) {
            words = Arrays.copyOf(words, 2 * at);
        }
        words[at] = ((long) trade.wallet() << 32) | Integer.toUnsignedLong(trade.slot());
        words[at + 1] = trade.tokens();
        words[at + 2] = trade.lamports();
        words[at + 3] = trade.tokensLeft();
    }

    /** Oldest first. */
    List<Trade> all() {
        List<Trade> trades = new ArrayList<>();
        for (int i = Math.max(0, added - MAX); i < added; i++) {
            int at = i % MAX * WORDS;
            trades.add(
                    new Trade((int) (words[at] >> 32), (int) words[at], words[at + 1], words[at + 2], words[at + 3]));
        }
        return trades;
    }

    void clear() {
        added = 0;
    }
}
