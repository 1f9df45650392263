package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.market.internal.Input;
import java.util.List;

/** A listener that keeps launches from one run to the next. */
public interface LaunchStore {
    /** Those of the last day, oldest first. It is asked once, before the first event.
     *
     * @param local whether every feed is on this machine. If not, the simulator's launches are left out
     */
    List<Input.EarlierLaunches> earlierLaunches(boolean local);
}
