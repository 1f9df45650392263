package dev.harrier.sniper.market.internal;

import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the engine is ever told, the time apart. A recording is a list of these. */
public sealed interface Input {
    /** An input that changes coins, and nothing else. */
    sealed interface AboutCoins extends Input {}

    /** Time has passed. The slot is the highest that any feed has named, or 0. */
    record Tick(long slot) implements Input {}

    /** A feed is subscribed. The names are those of all the feeds. */
    record Subscribed(List<String> feeds) implements Input {}

    /** How all the feeds stand. Until there is such an input, as in older recordings, they are taken to be current. */
    record Feeds(List<FeedState> feeds) implements Input {}

    /** This machine's clock reads so many milliseconds more than the chain's. */
    record ClockOffset(long millis) implements Input {}

    /** A slot is on a fork that the chain has left, so nothing in it happened. */
    record DeadSlot(long slot) implements Input {}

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

    /** The newest blockhash has expired. Only older recordings have this. */
    record BlockhashExpired() implements Input {}

    /** Pump.fun's two settings accounts, and what they say. */
    record Fees(byte[] global, byte @Nullable [] feeConfig, FeeSchedule feeSchedule) implements Input {
        /** @throws MalformedDataException if they are not those accounts, or no buy could be built from them */
        public static Fees read(byte[] global, byte @Nullable [] feeConfig) {
            FeeSchedule feeSchedule =
                    new FeeSchedule(Global.read(global), feeConfig == null ? null : FeeConfig.read(feeConfig));
            if (!feeSchedule.allowBuying()) {
                throw new MalformedDataException("Global names no buyback fee recipient");
            }
            return new Fees(global, feeConfig, feeSchedule);
        }
    }

    record PriorityFee(long microLamports) implements Input {}

    /**
     * Transactions that are taken together, before the coins that they changed are judged. So a price that never
     * outlived its transaction buys nothing, and a launch is judged with the trades that overtook it.
     */
    record Transactions(List<ObservedTransaction> observed) implements AboutCoins {}

    /**
     * A curve's account.
     *
     * @param source the feed that delivered it; null if it was read from the RPC node
     */
    record Account(
            @Nullable String source,
            Address curve,
            ChainPosition position,
            Reserves reserves,
            Address creator,
            boolean complete)
            implements AboutCoins {}

    /**
     * A coin's pool on PumpSwap, as a transaction left it or as it was read.
     *
     * @param source the feed that delivered it; null if it was read from the RPC node
     * @param trades none for a migration or a read
     */
    record Pool(
            @Nullable String source,
            Address mint,
            ChainPosition position,
            PoolReserves reserves,
            Address creator,
            List<PoolTrade> trades)
            implements AboutCoins {}

    /** @param lamports paid or received, trading fees counted */
    record PoolTrade(Address user, boolean isBuy, long tokens, long lamports) {}

    /** This coin's pool may have had a trade that no feed delivers. */
    record PoolMissed(Address mint) implements AboutCoins {}

    /** PumpSwap's two settings accounts, and what they say. */
    record PoolFees(byte[] globalConfig, byte[] feeConfig, PoolFeeSchedule schedule) implements Input {
        /** @throws MalformedDataException if they are not those accounts, or no sale could be built from them */
        public static PoolFees read(byte[] globalConfig, byte[] feeConfig) {
            PoolFeeSchedule schedule = PoolFeeSchedule.read(globalConfig, feeConfig);
            if (!schedule.allowSelling()) {
                throw new MalformedDataException("PumpSwap names no buyback fee recipient");
            }
            return new PoolFees(globalConfig, feeConfig, schedule);
        }
    }

    /** A position that an earlier run left open, as it was last marked. */
    record Resume(SniperEvent.Launch launch, SniperEvent.Mark mark) implements Input {}

    /** Launches that earlier runs saw, oldest first. */
    record EarlierLaunches(List<EarlierLaunch> launches) implements Input {}

    /** @param time when it was seen, in epoch milliseconds */
    record EarlierLaunch(long time, Address mint, Address launcher, String name, String symbol, String uri) {}

    /** A recording says no more of this coin. A live run has no such input. */
    record Unfollowed(Address mint) implements AboutCoins {}

    /** Slots that no feed delivered. */
    record Gap(String source, long fromSlot, long toSlot, String cause) implements Input {}
}
