package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Position;
import dev.harrier.sniper.internal.Status;
import dev.harrier.streams.Gap;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.transport.ConnectionStatus;

/** One feed's place in the race: what it has delivered, and since when without a hole. For the sniper's loop only. */
final class Lane {
    final String name;
    private final Feeds race;
    private long transactions;
    private long firsts;
    private long reconnects;
    private boolean everConnected;
    private boolean connected;
    /** The slot from which nothing is known to be missing; {@code MAX_VALUE} until it has delivered something. */
    private long wholeSince = Long.MAX_VALUE;

    Lane(String name, Feeds race) {
        this.name = name;
        this.race = race;
    }

    /**
     * Returns false if the transaction's log was cut.
     *
     * @param counted false if this feed delivers the transaction on another subscription too
     */
    boolean transaction(StreamedTransaction transaction, long arrival, boolean counted) {
        boolean whole = race.intake().transaction(name, transaction, arrival);
        if (counted) {
            transactions++;
            firsts += race.isFirst(transaction) ? 1 : 0;
        }
        if (wholeSince == Long.MAX_VALUE) {
            wholeSince = transaction.slot();
        }
        return whole;
    }

    void account(Address curve, byte[] data, Position position, long arrival) {
        race.account(curve, data, position, arrival);
    }

    void status(ConnectionStatus status) {
        connected = status.state() == ConnectionStatus.State.CONNECTED;
        if (connected && everConnected) {
            reconnects++;
        }
        everConnected |= connected;
        race.status(this, status);
    }

    void replaying(long fromSlot) {
        race.replaying(this, fromSlot);
    }

    void gap(Gap gap) {
        wholeSince = wholeSince == Long.MAX_VALUE ? gap.toSlot() + 1 : Math.max(wholeSince, gap.toSlot() + 1);
        race.gap(this, gap);
    }

    void malformed(String cause) {
        race.malformed(name, cause);
    }

    void warn(String code, String message) {
        race.warn(code, message);
    }

    long newCounter() {
        return race.newCounter();
    }

    /** Whether this feed has delivered what another missed, or will report a gap of its own. */
    boolean covers(Gap gap) {
        return connected && wholeSince <= gap.fromSlot();
    }

    Status.Feed status(Feed feed) {
        return new Status.Feed(
                new SniperEvent.FeedSummary(
                        name, transactions, firsts, feed.slotsSeen(), feed.bytesReceived(), reconnects),
                connected,
                feed.slot());
    }
}
