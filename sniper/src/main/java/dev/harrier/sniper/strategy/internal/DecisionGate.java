package dev.harrier.sniper.strategy.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.execution.internal.Execution;
import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Knows whether a decision can be made now, and tells the user when that changes. Nothing missing is ever guessed. */
public final class DecisionGate {
    private static final long PRICE_MILLIS = EntryRules.OLDEST_PRICE.toMillis();

    /** How long starting may take before the user hears what it is waiting for. */
    private static final long PATIENCE_MILLIS = 5_000;

    /** The feeds are dialled only after the warm-up, and one that fails says so itself. */
    private static final long DIAL_PATIENCE_MILLIS = 15_000;

    private final EntryRules rules;
    private final Market market;
    private final Execution execution;
    private final @Nullable Address buyer;
    private final Consumer<SniperEvent> events;
    private long startedAt;

    private Input.@Nullable Price price;
    private @Nullable Threshold threshold;
    private boolean ready;
    private boolean open;
    private boolean everOpen;

    /** What the user was last told that decisions wait for: words, or a feed's condition. */
    private @Nullable Object reported;

    private @Nullable Object lastCause;
    private long lastCauseSince;

    public DecisionGate(
            EntryRules rules,
            Market market,
            Execution execution,
            @Nullable Address buyer,
            Consumer<SniperEvent> events) {
        this.rules = rules;
        this.market = market;
        this.execution = execution;
        this.buyer = buyer;
        this.events = events;
        this.startedAt = market.now();
    }

    /** Whether a feed has been subscribed and a buy could be built, now or earlier. */
    public boolean isReady() {
        return ready;
    }

    /** It asks again for what the passing of time or slots can take away. */
    public boolean isOpen() {
        return open && lacksBesidesFeed() == null;
    }

    /** A price that is not above zero is passed over. */
    public void price(Input.Price next) {
        if (next.solUsd().signum() > 0) {
            price = next;
            threshold = new Threshold(rules, next.solUsd());
        }
    }

    public Input.@Nullable Price price() {
        return price;
    }

    /** What decisions wait for, or null. */
    public @Nullable String lacks() {
        String lacking = lacksBesidesFeed();
        FeedState feed = market.awaitedFeed();
        return feed != null && (ready || lacking == null) ? feed.describe() : lacking;
    }

    /** Null without a usable price. */
    @Nullable
    Threshold threshold() {
        return price == null || market.now() - price.asOf() > PRICE_MILLIS ? null : threshold;
    }

    /** Looks again, and returns whether decisions have just become possible. */
    boolean review() {
        String lacking = lacksBesidesFeed();
        FeedState feed = market.awaitedFeed();
        if (!ready && lacking == null && !market.feedNames().isEmpty()) {
            announce();
        }
        boolean was = open;
        open = ready && lacking == null && feed == null;
        everOpen |= open;
        Object cause = feed != null && (ready || lacking == null) ? feed.condition() : lacking;
        if (!Objects.equals(cause, lastCause)) {
            lastCause = cause;
            lastCauseSince = market.now();
        }
        long patience = cause == FeedState.Condition.DOWN ? DIAL_PATIENCE_MILLIS : PATIENCE_MILLIS;
        if (open && reported != null) {
            reported = null;
            warn("resumed", "Decisions have resumed.");
        } else if (cause != null && isNews(cause) && (everOpen || market.now() - startedAt >= patience)) {
            reported = cause;
            warn("waiting", "Decisions wait: " + lacks() + ".");
        }
        return open && !was;
    }

    /** A feed that comes back passes through several conditions, of which only lasting lateness is worth another line. */
    private boolean isNews(Object cause) {
        return !cause.equals(reported)
                && (reported == null
                        || cause instanceof String
                        || (cause == FeedState.Condition.LATE && market.now() - lastCauseSince >= PATIENCE_MILLIS));
    }

    private @Nullable String lacksBesidesFeed() {
        if (price == null) {
            return "there is no SOL price yet";
        }
        if (threshold() == null) {
            return "the SOL price is stale (over 15 minutes old by this machine's clock)";
        }
        return execution.lacks();
    }

    private void announce() {
        Threshold first = requireNonNull(threshold());
        ready = true;
        startedAt = market.now();
        reported = null;
        events.accept(new SniperEvent.Ready(market.time(), market.feedNames(), buyer, first.solUsd()));
        if (buyer == null) {
            warn(
                    "no-buyer",
                    "No buyer is set (BUYER_KEYPAIR or BUYER_ADDRESS): coins are reported as eligible, and no buy is built.");
        }
        FeeSchedule feeSchedule = market.feeSchedule();
        Reserves opening =
                feeSchedule == null ? Reserves.STANDARD : feeSchedule.global().initialReserves();
        boolean usable = opening.realToken() > 0 && opening.virtualToken() > opening.realToken();
        SniperEvent.Warning outOfRange = first.check(market.time(), usable ? opening : Reserves.STANDARD);
        if (outOfRange != null) {
            events.accept(outOfRange);
        }
    }

    private void warn(String code, String message) {
        events.accept(new SniperEvent.Warning(market.time(), code, message));
    }
}
