package dev.harrier.sniper.feed.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.streams.rpc.internal.SolanaStream;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** The subscriptions by which a WebSocket feed follows curves: one for each, or a wider one where those are refused. */
final class CurveSubscriptions {
    interface AccountListener {
        void account(Address curve, JsonNode account, long slot);
    }

    private static final Duration ASK_AGAIN = Duration.ofSeconds(1);

    /** A server that hangs up three times, each this soon after the last and with at least so many curves, is taken to have a limit. */
    private static final Duration SHORT_LIFE = Duration.ofSeconds(15);

    private static final int MANY_CURVES = 5;

    private final Feeds feeds;
    private final FeedTracker tracker;
    private final SolanaStream stream;
    private final AccountListener listener;
    private final Supplier<Runnable> allTransactions;
    private final LeanFallback fallback;

    /** Each with what cancels its own subscription. */
    private final Map<Address, Runnable> curves = new LinkedHashMap<>();

    private Runnable cancelWider = () -> {};
    private int lastConnection;
    private int shortLives;
    private long droppedAt;

    /** @param allTransactions subscribes to every Pump.fun transaction, and returns what cancels that */
    CurveSubscriptions(
            Feeds feeds,
            FeedTracker tracker,
            SolanaStream stream,
            AccountListener listener,
            Supplier<Runnable> allTransactions) {
        this.feeds = feeds;
        this.tracker = tracker;
        this.stream = stream;
        this.listener = listener;
        this.allTransactions = allTransactions;
        this.fallback = new LeanFallback(feeds, tracker.name, () -> {
            resubscribe();
            missed();
        });
        resubscribe();
    }

    LeanFallback fallback() {
        return fallback;
    }

    void watch(Address curve, boolean watched) {
        if (watched) {
            curves.put(curve, follow(curve, true));
        } else {
            Objects.requireNonNullElse(curves.remove(curve), () -> {}).run();
        }
    }

    void status(ConnectionStatus status) {
        if (status.state() != ConnectionStatus.State.RECONNECTING || stream.connections() == lastConnection) {
            return;
        }
        long now = feeds.loop().nanoTime();
        boolean suspect = curves.size() >= MANY_CURVES && fallback.scope() == LeanFallback.Scope.WATCHED_CURVES;
        shortLives = !suspect ? 0 : now - droppedAt < SHORT_LIFE.toNanos() ? shortLives + 1 : 1;
        lastConnection = stream.connections();
        droppedAt = now;
        if (shortLives == 3) {
            fallback.widen(new ServiceException(
                    ServiceException.Kind.REFUSED, "it keeps hanging up, with " + curves.size() + " of them"));
        }
    }

    private void resubscribe() {
        cancelWider.run();
        curves.replaceAll((curve, cancel) -> {
            cancel.run();
            return follow(curve, true);
        });
        cancelWider = switch (fallback.scope()) {
            case WATCHED_CURVES -> () -> {};
            case ALL_CURVES -> followAll();
            case ALL_TRANSACTIONS -> allTransactions.get();
        };
    }

    private Runnable follow(Address curve, boolean firstTry) {
        if (fallback.scope() != LeanFallback.Scope.WATCHED_CURVES) {
            return () -> {};
        }
        return stream.subscribe(
                "account",
                Json.array().add(curve.toString()).add(config()),
                SolanaStream.Subscriber.of(
                        result -> {
                            JsonNode notification = Json.readOrMissing(result.toBytes());
                            listener.account(
                                    curve,
                                    notification.path("value"),
                                    notification.at("/context/slot").asLong());
                        },
                        refusal -> refused(curve, firstTry, refusal)));
    }

    private void refused(Address curve, boolean firstTry, ServiceException refusal) {
        if (!firstTry) {
            fallback.widen(refusal);
            return;
        }
        Future<?> retry = feeds.loop().schedule(ASK_AGAIN, () -> {
            curves.put(curve, follow(curve, false));
            feeds.read(curve);
        });
        curves.put(curve, () -> retry.cancel(false));
    }

    private Runnable followAll() {
        ObjectNode config = config();
        config.putArray("filters")
                .addObject()
                .putObject("memcmp")
                .put("offset", 0)
                .put("bytes", Base58.encode(BondingCurve.DISCRIMINATOR));
        return stream.subscribe(
                "program",
                Json.array().add(Pump.PROGRAM.toString()).add(config),
                SolanaStream.Subscriber.of(
                        result -> {
                            JsonNode notification = Json.readOrMissing(result.toBytes());
                            listener.account(
                                    Address.of(notification.at("/value/pubkey").asText()),
                                    notification.at("/value/account"),
                                    notification.at("/context/slot").asLong());
                        },
                        fallback::widen));
    }

    /** Between two ways of following them, the curves may have moved unseen. */
    private void missed() {
        if (tracker.progress().slot() != 0) {
            tracker.missedThrough(tracker.progress().slot());
        }
    }

    private ObjectNode config() {
        return Json.object()
                .put("commitment", feeds.settings().commitment().toString())
                .put("encoding", "base64");
    }
}
