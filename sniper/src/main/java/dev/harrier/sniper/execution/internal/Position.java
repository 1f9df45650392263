package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.Venue;
import dev.harrier.sniper.market.internal.VenueState;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One coin from the decision to buy it until it is sold. Amounts are lamports, and times epoch milliseconds. */
public final class Position {
    final TrackedCoin coin;
    final long decidedAt;
    final long decidedIn;

    /** By venue: what its paper fills would have done to the reserves, which the market never saw. */
    final Map<Venue, PaperImpact> impact = new EnumMap<>(Venue.class);

    long enteredAt;
    long bought;
    long held;
    long spent;
    long received;
    long networkFees;
    long tips;
    long rent;
    long rentReturned;
    long failedAttempts;
    int sales;
    boolean soldInPool;

    /** Whether the buyer's own wallet holds the tokens. */
    boolean real;

    /** What selling all that is held would bring. */
    long worth;

    /** The state that its worth is of; null if that must be worked out again. */
    @Nullable
    VenueState valuedOn;

    double gain;
    double peakGain = -1;

    /** Set when its coin has graduated and cannot be followed further. */
    boolean stranded;

    @Nullable
    PendingOrder pending;

    Position(TrackedCoin coin, long decidedAt, long decidedIn) {
        this.coin = coin;
        this.decidedAt = decidedAt;
        this.decidedIn = decidedIn;
        for (Venue venue : Venue.values()) {
            impact.put(venue, PaperImpact.NONE);
        }
    }

    public TrackedCoin coin() {
        return coin;
    }

    /** The slot in which its buy was decided. */
    public long decidedIn() {
        return decidedIn;
    }

    public long enteredAt() {
        return enteredAt;
    }

    public long bought() {
        return bought;
    }

    public long held() {
        return held;
    }

    /** How many of its sales have filled. */
    public int sales() {
        return sales;
    }

    /** What each token would bring over what it cost: 0.5 for 50%. */
    public double gain() {
        return gain;
    }

    public double peakGain() {
        return peakGain;
    }

    /** Whether its coin has left its curve: for its pool, or where there is none to follow, for good. */
    public boolean hasGraduated() {
        return stranded || coin.pool() != null;
    }

    public boolean isStranded() {
        return stranded;
    }

    /** Whether an order of its is on the way. */
    public boolean isBusy() {
        return pending != null;
    }

    PaperImpact impact(Venue venue) {
        return requireNonNull(impact.get(venue));
    }

    void value(long proceeds) {
        worth = proceeds;
        gain = held == 0 ? gain : (double) proceeds * bought / held / spent - 1;
        peakGain = Math.max(peakGain, gain);
    }

    SniperEvent.Amounts amounts() {
        return new SniperEvent.Amounts(bought, spent, received, networkFees, tips, rent, rentReturned, failedAttempts);
    }

    /** Takes up where an earlier run left off. */
    void resume(SniperEvent.Mark mark) {
        SniperEvent.Amounts amounts = mark.amounts();
        enteredAt = mark.enteredAt().toEpochMilli();
        bought = amounts.tokens();
        held = mark.tokensHeld();
        spent = amounts.spent();
        received = amounts.received();
        networkFees = amounts.networkFees();
        tips = amounts.tips();
        rent = amounts.rent();
        failedAttempts = amounts.failedAttempts();
        sales = mark.sales();
        real = mark.real();
        worth = mark.worth();
        gain = mark.gain();
        peakGain = mark.peakGain();
    }
}
