package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The blockhash to sign with, and whether it has enough of its life left. */
final class BlockhashTracker {
    /** A blockhash is good for 150 blocks, about 30 s, and a trade needs some of that left. */
    private static final long LONGEST_MILLIS = 20_000;

    private static final long LONGEST_SLOTS = 100;

    private final Market market;
    private @Nullable Address hash;
    private long slot;
    private long firstSeenAt;
    private boolean expired;

    BlockhashTracker(Market market) {
        this.market = market;
    }

    void apply(Input input) {
        // Behind one URL there may be several nodes, so an answer can be older than the one before.
        if (input instanceof Input.Blockhash next && !next.hash().equals(hash) && (next.slot() >= slot || isOld())) {
            hash = next.hash();
            slot = next.slot();
            firstSeenAt = market.now();
            expired = false;
        } else if (input instanceof Input.BlockhashExpired
                || (input instanceof Input.DeadSlot dead && dead.slot() == slot)) {
            expired = true;
        }
    }

    /** Why there is no blockhash to sign with, or null. */
    @Nullable
    String lacks() {
        if (hash == null) {
            return "there is no blockhash yet";
        }
        if (isOld()) {
            return "the blockhash is stale";
        }
        return market.slot() - slot > LONGEST_SLOTS ? "the blockhash is stale: its source is behind the chain" : null;
    }

    /** Only when nothing is lacking. */
    Address hash() {
        return requireNonNull(hash);
    }

    long slot() {
        return slot;
    }

    /** Null if none has come. */
    @Nullable
    Instant firstSeenAt() {
        return hash == null ? null : Instant.ofEpochMilli(firstSeenAt);
    }

    private boolean isOld() {
        return expired || market.now() - firstSeenAt > LONGEST_MILLIS;
    }
}
