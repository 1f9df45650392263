package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.Gap;
import dev.harrier.streams.internal.ResumePoint;
import dev.harrier.streams.rpc.internal.AccountJson;
import dev.harrier.streams.rpc.internal.LogsNotification;
import dev.harrier.streams.rpc.internal.RpcException;
import dev.harrier.streams.rpc.internal.SolanaStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Reconnecting;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A feed over {@code logsSubscribe}, which every free plan has. Logs can be cut and are never replayed, so it leans on
 * JSON-RPC for both.
 */
final class WebSocketFeed implements Feed {
    private final Feeds feeds;
    private final FeedTracker tracker;
    private final SolanaStream stream;
    private final CurveSubscriptions curves;
    private final ForkTracker forks;
    private final ResumePoint resumePoint = new ResumePoint();
    /** Each with what cancels its subscription. */
    private final Map<Address, Runnable> pools = new HashMap<>();

    private boolean connected;
    private long slot;
    private long slotsSeen;

    /** Since a drop, and until a slot shows how long it lasted: where it began, or 0 if that is not known. */
    private @Nullable Long missedFrom;

    WebSocketFeed(Feeds feeds, FeedEndpoint endpoint, FeedTracker tracker) {
        this.feeds = feeds;
        this.tracker = tracker;
        this.forks = new ForkTracker(feeds::deadSlot);
        this.stream = new SolanaStream(
                feeds.loop(),
                endpoint.url(),
                Network.system(),
                this::status,
                cause -> feeds.malformed(tracker.name, cause));
        // A cut log does not show whether it hides a launch. This subscription does, since only creates list that
        // address.
        requireLogs(Pump.MINT_AUTHORITY, true);
        this.curves =
                new CurveSubscriptions(feeds, tracker, stream, this::account, () -> requireLogs(Pump.PROGRAM, false));
        followSlots(true);
        // This is seven messages a slot, which a lean feed does without. It finds forks a moment later, by their
        // parents.
        if (feeds.settings().mode() == FeedMode.FULL && feeds.settings().commitment() == Commitment.PROCESSED) {
            stream.subscribe(
                    "slotsUpdates", Json.array(), SolanaStream.Subscriber.of(this::slotUpdate, unsupported -> {}));
        }
    }

    /** Without its logs the feed is of no use: it reconnects if that may help, and otherwise gives up. Returns what cancels it. */
    private Runnable requireLogs(Address address, boolean creates) {
        Runnable[] cancel = new Runnable[1];
        cancel[0] = stream.subscribe(
                "logs", mentioning(address), SolanaStream.Subscriber.of(result -> logs(result, creates), refusal -> {
                    stream.connection()
                            .drop(
                                    isFinal(refusal)
                                            ? refusal
                                            : new ServiceException(
                                                    ServiceException.Kind.UNAVAILABLE, refusal.getMessage()));
                    cancel[0] = requireLogs(address, creates); // for the next connection
                }));
        return () -> cancel[0].run();
    }

    private ArrayNode mentioning(Address address) {
        return Json.array()
                .add(Json.object().set("mentions", Json.array().add(address.toString())))
                .add(Json.object()
                        .put("commitment", feeds.settings().commitment().toString()));
    }

    private void followSlots(boolean firstTry) {
        stream.subscribe("slot", Json.array(), SolanaStream.Subscriber.of(this::slot, refusal -> {
            if (firstTry) {
                feeds.warn(
                        "slots",
                        tracker.name + " refuses slotSubscribe, so only its trades show that it is alive: "
                                + refusal.getMessage());
            }
            if (!isFinal(refusal) || !firstTry) {
                feeds.loop().schedule(Duration.ofSeconds(firstTry ? 1 : 30), () -> followSlots(false));
            }
        }));
    }

    /** A code that is a provider's own may mean anything, so it is not taken to be final. */
    private static boolean isFinal(ServiceException refusal) {
        return refusal instanceof RpcException error && error.blamesRequest();
    }

    /** @param create whether it came on the subscription to creates, of which a full feed has a second copy */
    private void logs(Span result, boolean create) {
        JsonTransaction transaction = JsonTransaction.of(LogsNotification.read(result));
        if (transaction.id() == 0) {
            return;
        } // a simulation, whose slot says nothing either
        progress(transaction.slot());
        resumePoint.data(transaction.slot());
        if (!transaction.failed()) {
            LeanFallback lean = curves.fallback();
            forks.seen(transaction.slot());
            tracker.transaction(
                    transaction,
                    lean.delivery(),
                    stream.arrivedAt(),
                    create == lean.isLean(),
                    () -> feeds.recovery()
                            .fetch(
                                    tracker,
                                    transaction.signature(),
                                    transaction.slot(),
                                    create
                                            || transaction
                                                    .parsed()
                                                    .logs()
                                                    .contains("Program log: Instruction: CreateV2"),
                                    !lean.isLean()));
        }
    }

    private void poolLogs(Address pool, Span result) {
        JsonTransaction transaction = JsonTransaction.of(LogsNotification.read(result));
        if (transaction.id() != 0 && !transaction.failed()) {
            progress(transaction.slot());
            forks.seen(transaction.slot());
            tracker.poolTransaction(pool, transaction, stream.arrivedAt());
        }
    }

    private void slot(Span result) {
        JsonNode notification = Json.readOrMissing(result.toBytes());
        long seen = notification.path("slot").asLong();
        if (feeds.settings().commitment() == Commitment.PROCESSED) {
            forks.link(seen, notification.path("parent").asLong());
            forks.finalized(notification.path("root").asLong());
        }
        if (seen > 0) {
            progress(seen);
            tracker.slot(seen, 0);
        }
    }

    private void slotUpdate(Span result) {
        JsonNode update = Json.readOrMissing(result.toBytes());
        if (update.path("type").asText().equals("dead")) {
            feeds.deadSlot(update.path("slot").asLong());
        }
    }

    private void account(Address curve, JsonNode account, long inSlot) {
        if (account.path("lamports").asLong() != 0) {
            progress(inSlot);
            forks.seen(inSlot);
            tracker.account(curve, AccountJson.data(account), ChainPosition.endOf(inSlot), stream.arrivedAt());
        }
    }

    private void progress(long seen) {
        if (seen <= slot || !connected) {
            return;
        }
        slot = seen;
        slotsSeen++;
        resumePoint.listening(seen);
        if (tracker.isCurrent()) {
            resumePoint.live(seen);
        }
        Long from = missedFrom;
        missedFrom = null;
        if (from != null) {
            feeds.recovery().dropped(tracker, new Gap(Math.min(from, seen), seen, "the connection dropped"));
        }
    }

    private void status(ConnectionStatus status) {
        if (connected && missedFrom == null) {
            missedFrom = resumePoint.next();
        }
        connected = status.state() == ConnectionStatus.State.CONNECTED;
        slot = 0;
        tracker.status(status);
        curves.status(status);
    }

    @Override
    public Reconnecting connection() {
        return stream.connection();
    }

    @Override
    public CompletableFuture<?> close() {
        stream.unsubscribeAll();
        return stream.connection().close();
    }

    @Override
    public void watch(Address curve, boolean watched) {
        curves.watch(curve, watched);
    }

    @Override
    public void watchPool(Address pool, boolean watched) {
        if (watched) {
            pools.put(
                    pool,
                    stream.subscribe(
                            "logs",
                            mentioning(pool),
                            SolanaStream.Subscriber.of(
                                    result -> poolLogs(pool, result),
                                    refusal -> feeds.pools().refused(tracker.name, refusal))));
        } else {
            requireNonNull(pools.remove(pool)).run();
        }
    }

    @Override
    public long bytesReceived() {
        return stream.bytesReceived();
    }

    @Override
    public long slotsSeen() {
        return slotsSeen;
    }
}
