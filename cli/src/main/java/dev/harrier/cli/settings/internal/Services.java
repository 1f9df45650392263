package dev.harrier.cli.settings.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.sniper.feed.internal.PriceSource;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the settings point at, for checking one at a time. */
public record Services(
        List<FeedEndpoint> feeds,
        FeedMode mode,
        @Nullable URI rpcUrl,
        PriceSource price,
        @Nullable Address buyer,
        long budget) {

    /** For when no buy can be checked. */
    public String whyNoBuy() {
        return buyer == null ? "set BUYER_ADDRESS or BUYER_KEYPAIR" : "it needs the RPC node";
    }
}
