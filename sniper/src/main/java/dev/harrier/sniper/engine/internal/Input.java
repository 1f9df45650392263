package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the engine is ever told, the time apart. A recording is a list of these. */
public sealed interface Input {
    /** Time has passed. The slot is the highest that any feed has named, or 0. */
    record Tick(long slot) implements Input {}

    /** A feed is subscribed. The names are those of all the feeds. */
    record Subscribed(List<String> feeds) implements Input {}

    /** @param asOf in epoch milliseconds */
    record Price(BigDecimal solUsd, long asOf) implements Input {
        private static final long FOREVER = Long.MAX_VALUE;

        /** A price that never goes stale. */
        public static Price pinned(BigDecimal solUsd) {
            return new Price(solUsd, FOREVER);
        }

        public boolean isPinned() {
            return asOf == FOREVER;
        }
    }

    record Blockhash(Address hash, long slot) implements Input {}

    /** The provider's newest blockhash has expired. Decisions wait for another. */
    record BlockhashExpired() implements Input {}

    /** Pump.fun's two settings accounts, and what they say. */
    record Fees(byte[] global, byte @Nullable [] feeConfig, Terms terms) implements Input {
        /** @throws MalformedDataException if they are not those accounts, or no buy could be built from them */
        public static Fees read(byte[] global, byte @Nullable [] feeConfig) {
            Terms terms = new Terms(Global.read(global), feeConfig == null ? null : FeeConfig.read(feeConfig));
            if (!terms.allowBuying()) {
                throw new MalformedDataException("Global names no buyback fee recipient");
            }
            return new Fees(global, feeConfig, terms);
        }
    }

    record PriorityFee(long microLamports) implements Input {}

    /**
     * Transactions that are taken together, before the coins that they changed are judged. So a price that never
     * outlived its transaction buys nothing, and a launch is judged with the trades that overtook it.
     */
    record Transactions(List<Sighting> sightings) implements Input {}

    /** A curve's account. */
    record Account(Address curve, Position position, Reserves reserves, Address creator, boolean complete)
            implements Input {}

    /** Slots that no feed delivered. */
    record Gap(String source, long fromSlot, long toSlot, String cause) implements Input {}
}
