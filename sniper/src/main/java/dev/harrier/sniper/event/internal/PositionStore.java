package dev.harrier.sniper.event.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.market.internal.Input;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A listener that keeps open positions from one run to the next. */
public interface PositionStore {
    /** Those that earlier runs left open, except where another wallet holds the tokens. It is asked once, before the first event.
     *
     * @param local whether all feeds are on this machine. If not, the simulator's coins are left out
     */
    List<Input.Resume> openPositions(@Nullable Address buyer, boolean local);
}
