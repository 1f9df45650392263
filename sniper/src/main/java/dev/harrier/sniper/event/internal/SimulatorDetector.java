package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;

/**
 * Tells from a run's launches whether its market is Harrier's simulator. Anyone can give a real coin the simulator's URI,
 * so one launch without it settles that the market is real. One thread.
 */
public final class SimulatorDetector {
    /** Where the simulator's coins say their metadata is. No real host has such a name. */
    public static final String URI_PREFIX = "https://metadata.invalid/";

    private boolean launched;
    private boolean real;

    public void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Launch launch) {
            launched = true;
            real |= !launch.uri().startsWith(URI_PREFIX);
        }
    }

    /** False before the first launch. */
    public boolean isSimulated() {
        return launched && !real;
    }
}
