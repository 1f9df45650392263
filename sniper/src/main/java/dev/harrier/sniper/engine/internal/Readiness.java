package dev.harrier.sniper.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Knows whether a decision can be made now, and tells the user when that changes. Nothing missing is ever guessed. */
public final class Readiness {
    private static final long PRICE_MILLIS = Rules.OLDEST_PRICE.toMillis();
    /** How long starting may take before the user hears what it is waiting for. */
    private static final long PATIENCE_MILLIS = 5_000;

    private final Rules rules;
    private final @Nullable Buyer buyer;
    private final Consumer<SniperEvent> events;
    private final long startedAt;
    private List<String> feeds = List.of();
    private Reserves opening = Reserves.STANDARD;
    private @Nullable Threshold threshold;
    private Input.@Nullable Price price;
    private boolean started;
    private boolean able;
    private @Nullable String reported;

    Readiness(Rules rules, @Nullable Buyer buyer, Consumer<SniperEvent> events, long now) {
        this.rules = rules;
        this.buyer = buyer;
        this.events = events;
        this.startedAt = now;
    }

    void subscribed(List<String> names) {
        feeds = names;
    }

    void price(Input.Price next) {
        if (next.solUsd().signum() > 0) {
            threshold = new Threshold(rules, next.solUsd());
            price = next;
        }
    }

    public Input.@Nullable Price price() {
        return price;
    }

    /** When the newest blockhash came; null if none has, or none is needed. */
    public @Nullable Instant blockhashAt() {
        return buyer == null ? null : buyer.blockhashAt();
    }

    void opening(Reserves reserves) {
        if (reserves.realToken() > 0 && reserves.virtualToken() > reserves.realToken()) {
            opening = reserves;
        }
    }

    public boolean canDecide() {
        return able;
    }

    /** Null without a usable price. */
    @Nullable
    Threshold threshold(long now) {
        return price != null && now - price.asOf() <= PRICE_MILLIS ? threshold : null;
    }

    /** Looks again, and returns whether decisions have just become possible. */
    boolean review(long now) {
        String lacking = lacks(now);
        boolean was = able;
        able = lacking == null && !feeds.isEmpty();
        if (able && !started) {
            start(Instant.ofEpochMilli(now));
        } else if (able && reported != null) {
            events.accept(new SniperEvent.Warning(Instant.ofEpochMilli(now), "resumed", "Decisions have resumed."));
        } else if (lacking != null && !lacking.equals(reported) && (started || now - startedAt >= PATIENCE_MILLIS)) {
            reported = lacking;
            events.accept(
                    new SniperEvent.Warning(Instant.ofEpochMilli(now), "waiting", "Decisions wait: " + lacking + "."));
        }
        if (able) {
            reported = null;
        }
        return able && !was;
    }

    /** What decisions wait for, a feed apart, or null. */
    public @Nullable String lacks(long now) {
        if (threshold == null) {
            return "there is no SOL price yet";
        }
        if (threshold(now) == null) {
            return "the SOL price is stale (over 15 minutes old by this machine's clock)";
        }
        return buyer == null ? null : buyer.lacks(now);
    }

    private void start(Instant time) {
        Threshold first = requireNonNull(threshold);
        started = true;
        events.accept(new SniperEvent.Ready(time, feeds, buyer == null ? null : buyer.address(), first.solUsd()));
        if (buyer == null) {
            events.accept(
                    new SniperEvent.Warning(
                            time,
                            "no-buyer",
                            "No buyer is set (BUYER_KEYPAIR or BUYER_ADDRESS): coins are reported as eligible, and no buy is built."));
        }
        SniperEvent.Warning outOfRange = first.check(time, opening);
        if (outOfRange != null) {
            events.accept(outOfRange);
        }
    }
}
