package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.engine.internal.Position;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.Gap;
import dev.harrier.streams.internal.ResumePoint;
import dev.harrier.streams.rpc.internal.AccountJson;
import dev.harrier.streams.rpc.internal.LogsNotification;
import dev.harrier.streams.rpc.internal.SolanaStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Reconnecting;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A feed over {@code logsSubscribe}, which every free plan has. Logs can be cut and are never replayed, so it leans on
 * JSON-RPC for both.
 */
final class WebSocketFeed implements Feed {
    private final Lane lane;
    private final Commitment commitment;
    private final SolanaStream stream;
    private final Refetcher refetcher;
    private final Refill refill;
    private final ResumePoint resumePoint = new ResumePoint();
    private final Map<Address, Runnable> curves = new HashMap<>();
    private boolean connected;
    private long slot;
    private long slotsSeen;
    /** Since a drop, and until a slot shows how long it lasted: where it began, or 0 if that is not known. */
    private @Nullable Long missedFrom;

    private boolean curveRefused;

    WebSocketFeed(
            Loop loop,
            FeedEndpoint endpoint,
            FeedMode mode,
            Commitment commitment,
            Lane lane,
            Refetcher refetcher,
            Refill refill) {
        this.lane = lane;
        this.commitment = commitment;
        this.refetcher = refetcher;
        this.refill = refill;
        this.stream = new SolanaStream(loop, endpoint.url(), Network.DIRECT, this::status, lane::malformed);
        // A cut log does not show whether it hides a launch. This subscription does, since only creates list that
        // address.
        subscribe(
                "logs",
                mentions(Pump.MINT_AUTHORITY),
                result -> logs(result, true, mode == FeedMode.LEAN),
                this::refused);
        if (mode == FeedMode.FULL) {
            subscribe("logs", mentions(Pump.PROGRAM), result -> logs(result, false, true), this::refused);
        }
        subscribe(
                "slot",
                Json.array(),
                result -> progress(
                        Json.readOrMissing(result.toBytes()).path("slot").asLong()),
                refusal -> lane.warn(
                        "slots",
                        lane.name + " refuses slotSubscribe, so a stall is noticed only if the link dies: "
                                + refusal.getMessage()));
    }

    private ArrayNode mentions(Address address) {
        return Json.array()
                .add(Json.object().set("mentions", Json.array().add(address.toString())))
                .add(config());
    }

    private ObjectNode config() {
        return Json.object().put("commitment", commitment.toString());
    }

    private Runnable subscribe(
            String kind, ArrayNode params, Consumer<Span> notified, Consumer<ServiceException> refused) {
        return stream.subscribe(kind, params, new SolanaStream.Subscriber() {
            @Override
            public void onNotification(Span result) {
                notified.accept(result);
            }

            @Override
            public void onEnd(@Nullable ServiceException refusal) {
                refused.accept(requireNonNull(refusal));
                if (refusal.isTransient() && kind.equals("logs")) {
                    subscribe(kind, params, notified, refused); // for the next connection
                }
            }
        });
    }

    /** Without its logs the feed is of no use: it reconnects if that may help, and otherwise gives up. */
    private void refused(ServiceException refusal) {
        stream.connection().drop(refusal);
    }

    /** @param counted false for the second copy of a create */
    private void logs(Span result, boolean create, boolean counted) {
        Fetched transaction = Fetched.of(LogsNotification.read(result));
        progress(transaction.slot());
        resumePoint.data(transaction.slot());
        if (!transaction.failed() && !lane.transaction(transaction, stream.arrivedAt(), counted)) {
            boolean launch = create || transaction.parsed().logs().contains("Program log: Instruction: CreateV2");
            refetcher.fetch(lane, transaction.signature(), transaction.slot(), launch);
        }
    }

    private void progress(long seen) {
        if (seen <= slot || !connected) {
            return;
        }
        slot = seen;
        slotsSeen++;
        resumePoint.listening(seen);
        Long from = missedFrom;
        missedFrom = null;
        if (from != null) {
            refill.cover(lane, new Gap(Math.min(from, seen), seen, "the connection dropped"));
        }
    }

    private void status(ConnectionStatus status) {
        if (connected && missedFrom == null) {
            missedFrom = resumePoint.next();
        }
        connected = status.state() == ConnectionStatus.State.CONNECTED;
        slot = 0;
        lane.status(status);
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
        if (watched) {
            ArrayNode params = Json.array().add(curve.toString()).add(config().put("encoding", "base64"));
            curves.put(curve, subscribe("account", params, result -> account(curve, result), this::curveRefused));
        } else {
            Objects.requireNonNullElse(curves.remove(curve), () -> {}).run();
        }
    }

    private void account(Address curve, Span result) {
        JsonNode notification = Json.readOrMissing(result.toBytes());
        JsonNode account = notification.path("value");
        if (account.path("lamports").asLong() != 0) {
            lane.account(
                    curve,
                    AccountJson.data(account),
                    Position.endOf(notification.path("context").path("slot").asLong()),
                    stream.arrivedAt());
        }
    }

    private void curveRefused(ServiceException refusal) {
        if (!curveRefused) {
            curveRefused = true;
            lane.warn(
                    "curves",
                    lane.name + " refuses to follow a curve, so some coins will not be updated; try FEED_MODE=full: "
                            + refusal.getMessage());
        }
    }

    @Override
    public long bytesReceived() {
        return stream.bytesReceived();
    }

    @Override
    public long slot() {
        return slot;
    }

    @Override
    public long slotsSeen() {
        return slotsSeen;
    }
}
