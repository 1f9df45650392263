package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import java.util.stream.Stream;

/** What PumpSwap charges in a canonical pool, and who may be paid. */
public record PoolFeeSchedule(GlobalConfig config, FeeConfig feeConfig) {
    /** From the data of {@link PumpSwap#GLOBAL_CONFIG} and {@link PumpSwap#FEE_CONFIG}. */
    public static PoolFeeSchedule read(byte[] globalConfig, byte[] feeConfig) {
        return new PoolFeeSchedule(GlobalConfig.read(globalConfig), FeeConfig.read(feeConfig));
    }

    /** @param coin with the pool's {@linkplain PoolEvent#coinCreator creator} */
    public FeeConfig.Fees rates(Coin coin, PoolReserves pool) {
        FeeConfig.Fees fees = feeConfig.feesFor(
                coin.quoteMint(), pool.marketCap(coin.mayhem() ? Coin.STANDARD_SUPPLY : pool.supply()));
        long creator = coin.creatorFeeBps() != 0 && config.creatorFeeConfigurable()
                ? coin.creatorFeeBps()
                : fees.creatorFeeBps();
        return new FeeConfig.Fees(
                fees.lpFeeBps(), fees.protocolFeeBps(), coin.creator().equals(Programs.ZERO) ? 0 : creator);
    }

    /** Whether the settings name the buyback recipients, without which the program takes no sale. */
    public boolean allowSelling() {
        return config.buybackFeeRecipients().stream().anyMatch(recipient -> !recipient.equals(Programs.ZERO));
    }

    public FeeSchedule.Recipients recipients(Coin coin) {
        Stream<Address> fee = coin.mayhem()
                ? Stream.concat(Stream.of(config.reservedFeeRecipient()), config.reservedFeeRecipients().stream())
                : config.protocolFeeRecipients().stream();
        return FeeSchedule.Recipients.choose(coin, fee, config.buybackFeeRecipients().stream());
    }
}
