package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.function.Consumer;

/**
 * A listener that only gathers events, for a thread of its own to collect later. It is called on the sniper's loop, so no
 * thread wakes for it while a buy is signed. It must neither block nor throw, and bounds its own queue.
 */
public interface InlineListener extends Consumer<SniperEvent> {}
