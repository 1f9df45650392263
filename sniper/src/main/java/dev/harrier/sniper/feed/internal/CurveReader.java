package dev.harrier.sniper.feed.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.engine.internal.Position;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads watched curves over JSON-RPC, for the moments that no stream covers: before an account filter takes effect, and
 * after a gap. Reads are batched to stay within a free plan. For the sniper's loop only.
 */
final class CurveReader {
    /** Nothing acknowledges a filter, so a read waits one to two periods for it. */
    private static final Duration PERIOD = Duration.ofMillis(400);
    /** The node may trail the feed by this much, and still have seen the filter take effect. */
    private static final int SLOTS_OF_SLACK = 2;

    private final Loop loop;
    private final RpcClient rpc;
    private final Commitment commitment;
    private final Feeds feeds;
    private final Set<Address> asked = new LinkedHashSet<>();
    private final Set<Address> due = new LinkedHashSet<>();
    private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(10));
    private long newestRead;
    private boolean busy;
    private boolean failing;

    CurveReader(Loop loop, RpcClient rpc, Commitment commitment, Feeds feeds) {
        this.loop = loop;
        this.rpc = rpc;
        this.commitment = commitment;
        this.feeds = feeds;
    }

    void read(Collection<Address> curves) {
        asked.addAll(curves);
        if (!busy) {
            busy = true;
            next();
        }
    }

    /**
     * A read is taken for the state that its slot ended with, so the engine passes over that slot's writes. Should the
     * node have answered in mid-slot, another read brings them in.
     */
    void written(Address curve, long slot) {
        if (slot == newestRead) {
            read(List.of(curve));
        }
    }

    private void next() {
        due.removeIf(curve -> !feeds.watches(curve));
        List<Address> batch = due.stream().limit(RpcClient.MAX_ACCOUNTS).toList();
        batch.forEach(due::remove);
        due.addAll(asked);
        asked.clear();
        busy = !batch.isEmpty() || !due.isEmpty();
        if (!busy) {
            feeds.curvesRead();
        }
        if (!batch.isEmpty()) {
            rpc.accounts(batch, commitment, Math.max(0, feeds.slot() - SLOTS_OF_SLACK))
                    .whenCompleteAsync(
                            (accounts, thrown) -> loop.schedule(
                                    thrown == null ? take(batch, accounts) : retry(batch, thrown), this::next),
                            loop);
        } else if (busy) {
            loop.schedule(PERIOD, this::next);
        }
    }

    private Duration take(List<Address> batch, RpcClient.Accounts accounts) {
        backoff.reset();
        newestRead = accounts.slot();
        failing = false;
        if (asked.isEmpty() && due.isEmpty()) {
            feeds.curvesRead();
        }
        for (int i = 0; i < batch.size(); i++) {
            byte[] data = accounts.data().get(i);
            try {
                if (data == null) {
                    asked.add(batch.get(i)); // the node has not seen the coin yet
                } else {
                    feeds.intake().account(batch.get(i), data, Position.endOf(accounts.slot()), System.nanoTime());
                }
            } catch (MalformedDataException e) {
                feeds.malformed(SniperException.RPC, String.valueOf(e.getMessage()));
            }
        }
        return PERIOD;
    }

    private Duration retry(List<Address> batch, Throwable thrown) {
        ServiceException failure = Failures.of(thrown);
        due.addAll(batch);
        feeds.curvesUnread("watched curves could not be read: " + failure.getMessage());
        if (!failing) {
            failing = true;
            feeds.warn(
                    "curves",
                    "Watched curves could not be read, and may be out of date until their next trade: "
                            + failure.getMessage());
        }
        return backoff.after(failure);
    }
}
