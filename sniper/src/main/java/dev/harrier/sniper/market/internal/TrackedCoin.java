package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** All that the market knows of one coin. */
public final class TrackedCoin {
    /** No coin's buyers are counted beyond this. */
    public static final int MOST_BUYERS = 10_000;

    private static final long UNKNOWN = -1;

    private final SniperEvent.Launch launch;
    private final Address launcher;
    private final Curve curve;
    final Provenance provenance = new Provenance();

    final TradeLedger ledger;

    /** What was launched before it. */
    final LaunchHistory.Counts earlier;

    private long creatorBuy = UNKNOWN;

    /** The slot of the last sale by its creator or launcher; 0 if there has been none. */
    private long creatorSoldIn;

    private @Nullable TrackedPool pool;
    /** Whether the feeds have been asked to follow its pool. */
    boolean poolWatched;

    /** Who wants it tracked. It is copied on each change, since they come and go while being told. */
    List<Market.Holder> holders = List.of();

    /** The number of the last input that concerned it. */
    long touchedIn = -1;

    /** Set when a recording has no more to say of it. */
    boolean unfollowed;

    /** Whether the input at hand has changed its curve. */
    boolean moved;

    /** A coin that an earlier run saw launched. */
    TrackedCoin(SniperEvent.Launch launch) {
        this.launch = launch;
        this.launcher = launch.launcher();
        this.curve = new Curve(coinOf(launch), launch.slot());
        this.ledger = new TradeLedger(curve.coin(), launch.creator(), launcher, launch.slot());
        this.earlier = LaunchHistory.Counts.UNKNOWN;
    }

    TrackedCoin(CreateEvent create, ObservedTransaction observed, Instant time, LaunchHistory.Counts earlier) {
        this.earlier = earlier;
        curve = new Curve(Coin.of(create), observed.position().slot());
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
                observed.source(),
                launcher);
        ledger = new TradeLedger(coin, launch.creator(), launcher, launch.slot());
    }

    public static Coin coinOf(SniperEvent.Launch launch) {
        return new Coin(
                launch.mint(),
                launch.bondingCurve(),
                launch.tokenProgram(),
                launch.quoteMint(),
                launch.creator(),
                launch.mayhem(),
                launch.cashback(),
                0,
                launch.mayhem() ? Coin.MAYHEM_SUPPLY : Coin.STANDARD_SUPPLY);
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

    /** Null until it has been seen on PumpSwap. */
    public @Nullable TrackedPool pool() {
        return pool == null || pool.slot() == 0 ? null : pool;
    }

    /** Its newest state, on its pool once it has one; null if none is known. */
    public @Nullable VenueState state() {
        return stateAt(Long.MAX_VALUE);
    }

    /** How a slot left it; null if that is not known. */
    public @Nullable VenueState stateAt(long slot) {
        VenueState pooled = pool == null ? null : pool.at(slot);
        return pooled == null ? curve.at(slot) : pooled;
    }

    /** That of its newest state. */
    public long slot() {
        TrackedPool known = pool();
        return known == null ? curve.slot() : known.slot();
    }

    /** The slot of the last sale by its creator or launcher; 0 if there has been none. */
    public long creatorSoldIn() {
        return creatorSoldIn;
    }

    /** Whether a recording has no more to say of it. */
    public boolean isUnfollowed() {
        return unfollowed;
    }

    /** Returns whether the input is news. */
    boolean take(Input.Pool input) {
        input.trades().stream()
                .filter(trade -> !trade.isBuy())
                .forEach(trade -> soldBy(trade.user(), input.position().slot()));
        pool = pool == null ? new TrackedPool() : pool;
        return pool.take(input);
    }

    private void soldBy(Address wallet, long slot) {
        if (wallet.equals(launcher) || wallet.equals(launch.creator())) {
            creatorSoldIn = Math.max(creatorSoldIn, slot);
        }
    }

    public int buyers() {
        return Math.min(ledger.buyers(), MOST_BUYERS);
    }

    /** Learns who traded from a transaction, however late or often it comes. */
    void countTrades(ObservedTransaction observed) {
        List<TradeEvent> trades = new ArrayList<>(2);
        CreateEvent create = null;
        long spent = 0;
        for (PumpEvent event : observed.events()) {
            if (!event.mint().equals(mint())) {
                continue;
            }
            if (event instanceof CreateEvent launched) {
                create = launched;
            } else if (event instanceof TradeEvent trade && !trade.isBuy()) {
                trades.add(trade);
                soldBy(trade.user(), observed.position().slot());
            } else if (event instanceof TradeEvent trade && trade.isBuy()) {
                trades.add(trade);
                if (create != null
                        && (trade.user().equals(create.user()) || trade.user().equals(create.creator()))) {
                    spent += trade.amount();
                }
            }
        }
        if (create != null && creatorBuy == UNKNOWN && (observed.whole() || spent > 0)) {
            creatorBuy = spent;
        }
        ledger.take(observed, trades);
    }

    /** Returns whether its curve has changed. */
    boolean undo(long deadSlot) {
        ledger.undo(deadSlot);
        provenance.undo(deadSlot);
        creatorSoldIn = creatorSoldIn == deadSlot ? 0 : creatorSoldIn;
        boolean pooled = pool != null && pool.undo(deadSlot);
        return curve.undo(deadSlot) || pooled;
    }
}
