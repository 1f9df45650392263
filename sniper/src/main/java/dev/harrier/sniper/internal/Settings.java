package dev.harrier.sniper.internal;

import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.streams.Commitment;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a run is told, checked by the builder.
 *
 * @param recording null for none
 */
public record Settings(
        List<FeedEndpoint> feeds,
        FeedMode feedMode,
        Commitment commitment,
        @Nullable URI rpcUrl,
        PriceSource price,
        Rules rules,
        Order order,
        @Nullable Recording recording,
        boolean simulate,
        Clock clock) {

    /** @param pinned if not null, the server is never asked */
    public record PriceSource(
            URI url, @Nullable String key, @Nullable BigDecimal pinned) {}

    /** @param follow how long after its launch a coin's trades are recorded */
    public record Recording(Path file, Duration follow) {}

    /** The URLs and keys are secret. */
    @Override
    public String toString() {
        return "Settings" + feeds;
    }
}
