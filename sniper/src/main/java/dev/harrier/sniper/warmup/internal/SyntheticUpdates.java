package dev.harrier.sniper.warmup.internal;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.CreatePoolEvent;
import dev.harrier.core.pumpswap.internal.GlobalConfig;
import dev.harrier.core.pumpswap.internal.InitBoostEvent;
import dev.harrier.core.pumpswap.internal.MigrationEvent;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.pumpswap.internal.SellEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Made-up Geyser updates, shaped like real ones, for the {@link JitWarmup} and the {@link KeepWarmTask}. */
final class SyntheticUpdates {
    private final Random random = new Random(1);

    private long slot = 400_000_000;
    private int index;

    /** The latest coin and its virtual tokens. Its trades must add up, or its signals would never be worked out. */
    private Address launched = Programs.ZERO;

    private long launchedTokens;

    Input.Fees fees() {
        byte[] global = bytes(1104).toByteArray();
        System.arraycopy(Global.DISCRIMINATOR, 0, global, 0, Global.DISCRIMINATOR.length);
        return new Input.Fees(global, null, new FeeSchedule(Global.read(global), feeConfig()));
    }

    Input.PoolFees poolFees() {
        byte[] config = bytes(949).toByteArray();
        System.arraycopy(GlobalConfig.DISCRIMINATOR, 0, config, 0, GlobalConfig.DISCRIMINATOR.length);
        return new Input.PoolFees(config, new byte[0], new PoolFeeSchedule(GlobalConfig.read(config), feeConfig()));
    }

    private FeeConfig feeConfig() {
        FeeConfig.Fees fees = new FeeConfig.Fees(0, 95, 30);
        List<FeeConfig.Tier> tiers = List.of(new FeeConfig.Tier(BigInteger.ZERO, fees));
        return new FeeConfig(0, address(), fees, tiers, tiers, fees);
    }

    Address address() {
        return Address.of(bytes(Address.LENGTH).toByteArray());
    }

    /** The end of the slot under way. */
    byte[] block() {
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder().addFilters("blocks");
        update.getBlockMetaBuilder()
                .setSlot(slot)
                .setBlockhash(address().toString())
                .getBlockTimeBuilder()
                .setTimestamp(slot);
        return update.build().toByteArray();
    }

    long slot() {
        return slot;
    }

    byte[] nextSlot() {
        index = 0;
        return SubscribeUpdate.newBuilder()
                .addFilters("slots")
                .setSlot(SubscribeUpdateSlot.newBuilder()
                        .setParent(slot)
                        .setSlot(++slot)
                        .setStatus(SlotStatus.SLOT_FINALIZED))
                .build()
                .toByteArray();
    }

    byte[] launch(Address mint, boolean cashback) {
        Reserves opening = Reserves.STANDARD;
        launched = mint;
        launchedTokens = opening.virtualToken();
        return ofCurve(event(CreateEvent.DISCRIMINATOR)
                .string("Warm-up")
                .string("R")
                .string("")
                .key(mint)
                .key(address())
                .key(mint)
                .key(mint)
                .u64(0)
                .u64(opening.virtualToken())
                .u64(opening.virtualQuote())
                .u64(opening.realToken())
                .u64(Coin.STANDARD_SUPPLY)
                .key(Programs.TOKEN_2022)
                .bool(false)
                .bool(cashback)
                .bytes(new byte[50]));
    }

    /** A buy or a sale that leaves the curve with this many SOL of virtual reserves. */
    byte[] trade(Address mint, long virtualSol) {
        Reserves opening = Reserves.STANDARD;
        long tokens = Math.max(opening.virtualToken() / virtualSol * 30, opening.virtualToken() - opening.realToken());
        long bought = mint.equals(launched) ? launchedTokens - tokens : 1;
        launchedTokens = mint.equals(launched) ? tokens : launchedTokens;
        return ofCurve(event(TradeEvent.DISCRIMINATOR)
                .key(mint)
                .u64(1)
                .u64(Math.abs(bought))
                .bool(bought > 0)
                .key(address())
                .u64(0)
                .u64(virtualSol * 1_000_000_000)
                .u64(tokens)
                .u64(virtualSol * 1_000_000_000 - opening.virtualQuote())
                .u64(tokens - opening.virtualToken() + opening.realToken())
                .bytes(new byte[48])
                .key(mint)
                .bytes(new byte[49])
                .string("buy")
                .bytes(new byte[133]));
    }

    /** The pool opens with a fifth of the supply and this many lamports. */
    byte[] migration(Address mint, long lamports) {
        ByteWriter created = event(CreatePoolEvent.DISCRIMINATOR)
                .u64(0)
                .u16(0)
                .key(PumpSwap.poolAuthority(mint))
                .key(mint)
                .bytes(new byte[50])
                .u64(Coin.STANDARD_SUPPLY / 5)
                .u64(lamports)
                .bytes(new byte[25])
                .key(PumpSwap.pool(mint))
                .bytes(new byte[139]);
        return update(
                List.of(event(MigrationEvent.DISCRIMINATOR).bytes(new byte[200])),
                List.of(created, event(InitBoostEvent.DISCRIMINATOR).bytes(new byte[200])));
    }

    /** A sale of next to nothing, in that pool. */
    byte[] poolTrade(Address pool, long lamports) {
        return update(
                List.of(),
                List.of(event(SellEvent.DISCRIMINATOR)
                        .u64(0)
                        .u64(1)
                        .bytes(new byte[24])
                        .u64(Coin.STANDARD_SUPPLY / 5)
                        .u64(lamports)
                        .bytes(new byte[56])
                        .key(pool)
                        .key(address())
                        .bytes(new byte[265])));
    }

    private static ByteWriter event(byte[] discriminator) {
        return new ByteWriter().bytes(Pump.EVENT_TAG).bytes(discriminator);
    }

    private byte[] ofCurve(ByteWriter event) {
        return update(List.of(event), List.of());
    }

    private byte[] update(List<ByteWriter> curveEvents, List<ByteWriter> poolEvents) {
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder().addFilters("pump");
        update.getCreatedAtBuilder().setSeconds(slot);
        SubscribeUpdateTransactionInfo.Builder info = update.getTransactionBuilder()
                .setSlot(slot)
                .getTransactionBuilder()
                .setSignature(bytes(64))
                .setIndex(++index);
        int program = index % 3; // among the message's own keys, the loaded writable and the loaded read-only, in turn
        List<ByteString> keys = Arrays.asList(
                ByteString.copyFrom(Pump.PROGRAM.toBytes()),
                bytes(32),
                ByteString.copyFrom(PumpSwap.PROGRAM.toBytes()));
        Collections.rotate(keys, program);
        info.getTransactionBuilder()
                .addSignatures(info.getSignature())
                .getMessageBuilder()
                .addAccountKeys(keys.get(0))
                .addInstructions(CompiledInstruction.newBuilder()
                        .setProgramIdIndex((program + 1) % 3)
                        .setData(bytes(9)))
                .addInstructions(CompiledInstruction.newBuilder()
                        .setProgramIdIndex(program)
                        .setAccounts(bytes(17))
                        .setData(bytes(24)));
        InnerInstructions.Builder inner = info.getMetaBuilder()
                .setFee(5_000)
                .addLoadedWritableAddresses(keys.get(1))
                .addLoadedReadonlyAddresses(keys.get(2))
                .addLogMessages("Program log: " + "-".repeat(3_000))
                .addInnerInstructionsBuilder()
                .setIndex(1)
                .addInstructions(
                        InnerInstruction.newBuilder().setProgramIdIndex(program).setData(bytes(24)));
        curveEvents.forEach(event -> inner.addInstructions(emitted(program, event)));
        poolEvents.forEach(event -> inner.addInstructions(emitted((program + 2) % 3, event)));
        return update.build().toByteArray();
    }

    private static InnerInstruction.Builder emitted(int program, ByteWriter event) {
        return InnerInstruction.newBuilder()
                .setProgramIdIndex(program)
                .setStackHeight(2)
                .setData(ByteString.copyFrom(event.toBytes()));
    }

    private ByteString bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return ByteString.copyFrom(bytes);
    }
}
