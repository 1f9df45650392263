package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.streams.internal.StreamedTransaction;
import java.util.ArrayList;
import java.util.List;

/**
 * The last few thousand trades of coins that nobody watches. A provider may deliver a coin's first trades before its
 * launch, and they are found here when it comes. Fixed in size, and allocates nothing until then.
 */
final class UntrackedTrades {
    private static final int CAPACITY = 4_096;
    /** A TradeEvent as far as its creator, which is all that the engine reads of a SOL coin's trade. */
    private static final int EVENT_LENGTH = 209;

    private final long[] mints = new long[CAPACITY];
    private final long[] slots = new long[CAPACITY];
    private final long[] indexes = new long[CAPACITY];
    private final long[] transactions = new long[CAPACITY];
    private final byte[] events = new byte[CAPACITY * EVENT_LENGTH];
    private final int[] lengths = new int[CAPACITY];
    private int next;

    void add(Span event, StreamedTransaction transaction) {
        mints[next] = LittleEndian.getLong(event.array(), event.offset() + TradeEvent.MINT_OFFSET);
        slots[next] = transaction.slot();
        indexes[next] = transaction.index();
        transactions[next] = transaction.id();
        lengths[next] = Math.min(event.length(), EVENT_LENGTH);
        System.arraycopy(event.array(), event.offset(), events, next * EVENT_LENGTH, lengths[next]);
        next = (next + 1) % CAPACITY;
    }

    /** A coin's trades in the order they came, those of one transaction together. */
    List<ObservedTransaction> of(Address mint, String source) {
        long prefix = LittleEndian.getLong(mint.toBytes(), 0);
        List<ObservedTransaction> observations = new ArrayList<>();
        for (int age = 0; age < CAPACITY; age++) {
            int i = (next + age) % CAPACITY;
            if (mints[i] == prefix && lengths[i] > 0) {
                ChainPosition position = ChainPosition.ofTransaction(slots[i], indexes[i], transactions[i]);
                if (observations.isEmpty()
                        || !observations.get(observations.size() - 1).position().equals(position)) {
                    observations.add(new ObservedTransaction(
                            source, ObservedTransaction.Delivery.FETCHED, position, () -> "", new ArrayList<>(), true));
                }
                observations
                        .get(observations.size() - 1)
                        .events()
                        .add(TradeEvent.read(new Span().set(events, i * EVENT_LENGTH, lengths[i])));
            }
        }
        return observations;
    }
}
