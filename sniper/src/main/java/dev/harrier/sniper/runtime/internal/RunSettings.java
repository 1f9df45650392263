package dev.harrier.sniper.runtime.internal;

import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.feed.internal.FeedSettings;
import dev.harrier.sniper.feed.internal.PriceSource;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * All that a run is told, checked by the builder.
 *
 *  @param recording null for none
 */
public record RunSettings(
        FeedSettings feeds,
        @Nullable URI rpcUrl,
        int rpcCallsPerSecond,
        PriceSource price,
        EngineSettings engine,
        @Nullable Recording recording,
        boolean simulate,
        boolean busyPoll) {
    /** What Helius's free plan allows. */
    public static final int DEFAULT_RPC_CALLS_PER_SECOND = 10;

    /** @param follow how long after its launch a coin's trades are recorded */
    public record Recording(Path file, Duration follow) {}

    /** The URLs and keys are secret. */
    @Override
    public String toString() {
        return "RunSettings" + feeds.endpoints();
    }
}
