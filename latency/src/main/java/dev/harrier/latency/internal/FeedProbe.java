package dev.harrier.latency.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.google.protobuf.Timestamp;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.streams.geyser.internal.GeyserStream;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterBlocksMeta;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterSlots;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.rpc.internal.LogsNotification;
import dev.harrier.streams.rpc.internal.SolanaStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Reconnecting;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Listens to one feed, on a loop of its own so that it waits behind no other feed's decoding. It never asks for a
 * replay, whose times would mean nothing.
 */
final class FeedProbe implements GeyserStream.Listener {
    private static final long NANOS = 1_000_000_000;
    /** The year 2200. A later stamp would overflow. */
    private static final long LAST_SECOND = 7_258_118_400L;

    private final int feed;
    private final RaceConfig plan;
    private final long epochOffset;
    private final Consumer<FeedEvent> events;
    private final Loop loop;
    private final Reconnecting connection;
    private final LongSupplier arrivedAt;

    /** @param epochOffset what turns {@link System#nanoTime} into nanoseconds since the epoch */
    FeedProbe(int feed, Endpoint endpoint, RaceConfig plan, long epochOffset, Consumer<FeedEvent> events) {
        this.feed = feed;
        this.plan = plan;
        this.epochOffset = epochOffset;
        this.events = events;
        this.loop = new Loop("latency-" + feed);
        if (endpoint.isWebSocket()) {
            SolanaStream stream =
                    new SolanaStream(loop, endpoint.url(), Network.system(), this::onStatus, this::onMalformed);
            connection = stream.connection();
            arrivedAt = stream::arrivedAt;
            loop.execute(() -> subscribe(stream));
        } else {
            GeyserStream stream =
                    new GeyserStream(loop, new GeyserEndpoint(endpoint.url(), endpoint.token()), request(plan), this);
            stream.neverReplay();
            connection = stream;
            arrivedAt = stream::arrivedAt;
        }
    }

    void start() {
        connection.start();
    }

    CompletableFuture<?> disconnect() {
        return connection.close().handle((closed, failure) -> true);
    }

    void close() {
        loop.close();
    }

    private static SubscribeRequest request(RaceConfig plan) {
        SubscribeRequest.Builder request = SubscribeRequest.newBuilder()
                .setCommitment(CommitmentLevel.valueOf(plan.commitment().name()));
        return (switch (plan.measurement()) {
                    case BLOCK_META, BLOCK_TIME ->
                        request.putBlocksMeta("all", SubscribeRequestFilterBlocksMeta.getDefaultInstance());
                    case SLOT ->
                        request.putSlots(
                                "latency",
                                SubscribeRequestFilterSlots.newBuilder()
                                        .setInterslotUpdates(true)
                                        .build());
                    case TRANSACTION, CREATED_AT ->
                        request.putTransactions(
                                "latency",
                                SubscribeRequestFilterTransactions.newBuilder()
                                        .setVote(false)
                                        .setFailed(false)
                                        .addAllAccountInclude(plan.accounts())
                                        .build());
                })
                .build();
    }

    private void subscribe(SolanaStream stream) {
        // Slots are taken in any case: they show a stalled node.
        subscribe(stream, "slot", Json.array(), result -> {
            if (plan.measurement() == Measurement.SLOT) {
                slotArrived(Json.readOrMissing(result.toBytes()).path("slot").asLong(), 0);
            }
        });
        if (plan.measurement() == Measurement.TRANSACTION) {
            ArrayNode params = Json.array();
            params.addObject().putArray("mentions").add(plan.accounts().get(0));
            params.addObject().put("commitment", plan.commitment().toString());
            subscribe(stream, "logs", params, result -> {
                ParsedTransaction transaction = LogsNotification.read(result);
                String signature = requireNonNull(transaction.signature());
                if (!signature.matches("\\w{64,88}")) {
                    onMalformed("a signature is not base58");
                } else if (!transaction.failed()) {
                    arrived(signature, transaction.slot(), 0);
                }
            });
        }
    }

    private void subscribe(SolanaStream stream, String kind, ArrayNode params, Consumer<Span> notified) {
        stream.subscribe(kind, params, new SolanaStream.Subscriber() {
            @Override
            public void onNotification(Span result) {
                notified.accept(result);
            }

            @Override
            public void onEnd(@Nullable ServiceException refusal) {
                if (requireNonNull(refusal).isTransient()) {
                    stream.connection().drop(refusal);
                    subscribe(stream, kind, params, notified);
                } else if (kind.equals("logs") || plan.measurement() == Measurement.SLOT) {
                    stream.connection().fail(refusal);
                }
            }
        });
    }

    @Override
    public void onTransaction(TransactionWalk transaction) {
        if (plan.measurement() == Measurement.TRANSACTION) {
            arrived(transaction.signature(), transaction.slot(), 0);
        } else if (plan.measurement() == Measurement.CREATED_AT) {
            Timestamp created = transaction.parse().getCreatedAt();
            if (isTime(created.getSeconds(), "created_at")) {
                arrived(transaction.signature(), transaction.slot(), created.getSeconds() * NANOS + created.getNanos());
            }
        }
    }

    @Override
    public void onUpdate(SubscribeUpdate update) {
        long slot = Updates.slot(update);
        if (plan.measurement() == Measurement.SLOT) {
            // A node sends its WebSocket's slot notification when it creates the bank, so this is the same moment.
            if (update.getSlot().getStatus() == SlotStatus.SLOT_CREATED_BANK) {
                slotArrived(slot, 0);
            }
        } else if (update.hasBlockMeta() && !plan.measurement().takesTransactions()) {
            long seconds = update.getBlockMeta().getBlockTime().getTimestamp();
            if (plan.measurement() == Measurement.BLOCK_META || isTime(seconds, "block time")) {
                slotArrived(slot, seconds * NANOS);
            }
        }
    }

    private boolean isTime(long seconds, String field) {
        boolean usable = seconds > 0 && seconds < LAST_SECOND;
        if (!usable) {
            onMalformed("its messages carry no " + field);
        }
        return usable;
    }

    private void slotArrived(long slot, long stamp) {
        if (slot > 0) {
            arrived(Long.toString(slot), slot, stamp);
        }
    }

    private void arrived(String key, long slot, long stamp) {
        events.accept(new FeedEvent.Arrival(feed, arrivedAt.getAsLong() + epochOffset, key, slot, stamp));
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        events.accept(new FeedEvent.Connection(feed, System.nanoTime() + epochOffset, status));
    }

    @Override
    public void onMalformed(String cause) {
        events.accept(new FeedEvent.Unusable(feed, System.nanoTime() + epochOffset, cause));
    }

    @Override
    public void onGap(Gap gap) {
        // The race sees what is missing by itself.
    }
}
