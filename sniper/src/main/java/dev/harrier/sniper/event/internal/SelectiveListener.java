package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;

/** A listener that takes only some events, so that its thread is not woken for the rest. It always gets the summary. */
public interface SelectiveListener {
    /** Called on the sniper's loop. */
    boolean wants(SniperEvent event);
}
