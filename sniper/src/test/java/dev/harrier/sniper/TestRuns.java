package dev.harrier.sniper;

import dev.harrier.sniper.runtime.internal.SniperRun;
import dev.harrier.sniper.runtime.internal.Warmup;
import dev.harrier.transport.internal.Loop;

/** Starts snipers on loops that a test brings. */
public final class TestRuns {
    private TestRuns() {}

    public static SniperRun start(SniperBuilder builder, Loop loop) {
        return builder.start(name -> loop, Warmup.NONE);
    }
}
