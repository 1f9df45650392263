package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the engine knows of one coin. */
final class Watch {
    static final long UNKNOWN = -1;

    final SniperEvent.Launch launch;
    final Address launcher;
    final Curve curve;

    /** Its buy, and the creator that the buy was prepared for. */
    @Nullable
    BuyTemplate template;

    @Nullable
    Address preparedFor;
    /** When it is forgotten, in epoch milliseconds. */
    long deadline;

    long creatorBuy = UNKNOWN;
    /** Null unless a filter asks for them. */
    @Nullable
    Set<Address> buyers;
    /** The filter that last kept it from a buy at the threshold. */
    @Nullable
    String heldBy;

    /** Whether the input at hand has changed its curve. */
    boolean moved;

    boolean monitored;
    boolean eligible;
    boolean forgotten;

    Watch(SniperEvent.Launch launch, Address launcher, Curve curve) {
        this.launcher = launcher;
        this.launch = launch;
        this.curve = curve;
    }

    Address mint() {
        return launch.mint();
    }
}
