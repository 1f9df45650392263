package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.GlobalConfig;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.Arrays;

/** PumpSwap's settings for SOL pools as they stand on mainnet, and the two accounts that hold them. */
public final class PoolSettings {
    /** The market caps, in SOL, at which the tiers after the first begin. */
    private static final long[] THRESHOLDS = {
        420, 1470, 2460, 3440, 4420, 9820, 14740, 19650, 24560, 29470, 34380, 39300, 44210, 49120, 54030, 58940, 63860,
        68770, 73681, 78590, 83500, 88400, 93330, 98240
    };

    private static final long[] CREATOR_BPS = {
        95, 90, 85, 80, 75, 70, 65, 60, 55, 50, 45, 40, 35, 30, 28, 25, 23, 20, 18, 15, 13, 10, 8, 5
    };

    public static final PoolFeeSchedule FEES = PoolFeeSchedule.read(
            globalConfig().getData().toByteArray(), feeConfig().getData().toByteArray());

    private PoolSettings() {}

    public static SubscribeUpdateAccountInfo globalConfig() {
        Address admin = ProgramSettings.ADMIN;
        ByteWriter out = new ByteWriter()
                .bytes(GlobalConfig.DISCRIMINATOR)
                .key(admin)
                .u64(20)
                .u64(5)
                .u8(0);
        ProgramSettings.FEE_RECIPIENTS.forEach(out::key);
        out.u64(5)
                .key(admin)
                .key(admin)
                .key(ProgramSettings.RESERVED_RECIPIENTS.get(0))
                .bool(true);
        ProgramSettings.RESERVED_RECIPIENTS.stream().skip(1).forEach(out::key);
        out.bool(true);
        ProgramSettings.BUYBACK_RECIPIENTS.forEach(out::key);
        byte[] data = out.u64(ProgramSettings.BUYBACK_BPS)
                .key(admin)
                .bool(true)
                .bool(true)
                .u64(300)
                .toBytes();
        return Ledger.account(PumpSwap.GLOBAL_CONFIG, PumpSwap.PROGRAM, ProgramSettings.rent(data.length), data);
    }

    public static SubscribeUpdateAccountInfo feeConfig() {
        int bump = ProgramAddress.find(Pump.FEE_PROGRAM, "fee_config", PumpSwap.PROGRAM)
                .bump();
        ByteWriter out =
                new ByteWriter().bytes(FeeConfig.DISCRIMINATOR).u8(bump).key(ProgramSettings.ADMIN);
        out.u64(25).u64(5).u64(0); // the flat fees, of pools that are not canonical
        out.u32(1 + THRESHOLDS.length).u64(0).u64(0).u64(2).u64(93).u64(30);
        for (int i = 0; i < THRESHOLDS.length; i++) {
            out.u64(THRESHOLDS[i] * 1_000_000_000).u64(0).u64(20).u64(5).u64(CREATOR_BPS[i]);
        }
        byte[] data = Arrays.copyOf(out.toBytes(), ProgramSettings.FEE_CONFIG_LENGTH);
        return Ledger.account(PumpSwap.FEE_CONFIG, Pump.FEE_PROGRAM, ProgramSettings.rent(data.length), data);
    }
}
