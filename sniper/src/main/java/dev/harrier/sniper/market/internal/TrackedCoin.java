package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** All that the market knows of one coin. */
public final class TrackedCoin {
    /** No coin's buyers are counted beyond this. */
    public static final int MOST_BUYERS = 10_000;

    private static final long UNKNOWN = -1;

    private final SniperEvent.Launch launch;
    private final Address launcher;
    private final Curve curve;
    final Provenance provenance = new Provenance();

    /** Each with the slot of its first buy. */
    private final Map<Address, Long> buyers = new HashMap<>();

    private long creatorBuy = UNKNOWN;

    /** How many parts of the engine want it tracked. */
    int holds;

    /** Whether the input at hand has changed its curve. */
    boolean moved;

    TrackedCoin(CreateEvent create, ObservedTransaction observed, Instant time) {
        curve = new Curve(create, observed.position().slot());
        launcher = create.user();
        Coin coin = curve.coin();
        launch = new SniperEvent.Launch(
                time,
                coin.mint(),
                coin.bondingCurve(),
                create.creatorOrUser(),
                create.name(),
                create.symbol(),
                create.uri(),
                coin.quoteMint(),
                coin.tokenProgram(),
                coin.mayhem(),
                coin.cashback(),
                curve.launchSlot(),
                observed.signature().get(),
                observed.source());
    }

    public SniperEvent.Launch launch() {
        return launch;
    }

    public Address mint() {
        return launch.mint();
    }

    /** The wallet that signed its launch. */
    public Address launcher() {
        return launcher;
    }

    public Curve curve() {
        return curve;
    }

    /** In lamports. Empty while only a part of the launch's transaction has been seen. */
    public OptionalLong creatorBuy() {
        return creatorBuy == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(creatorBuy);
    }

    public int buyers() {
        return buyers.size();
    }

    /** Learns who bought from a transaction, however late or often it comes. */
    void countBuyers(ObservedTransaction observed) {
        CreateEvent create = null;
        long spent = 0;
        for (PumpEvent event : observed.events()) {
            if (!event.mint().equals(mint())) {
                continue;
            }
            if (event instanceof CreateEvent launched) {
                create = launched;
            } else if (event instanceof TradeEvent trade && trade.isBuy()) {
                if (buyers.size() < MOST_BUYERS) {
                    buyers.putIfAbsent(trade.user(), observed.position().slot());
                }
                if (create != null
                        && (trade.user().equals(create.user()) || trade.user().equals(create.creator()))) {
                    spent += trade.amount();
                }
            }
        }
        if (create != null && creatorBuy == UNKNOWN && (observed.whole() || spent > 0)) {
            creatorBuy = spent;
        }
    }

    /** Returns whether its curve has changed. */
    boolean undo(long deadSlot) {
        buyers.values().removeIf(slot -> slot == deadSlot);
        provenance.undo(deadSlot);
        return curve.undo(deadSlot);
    }
}
