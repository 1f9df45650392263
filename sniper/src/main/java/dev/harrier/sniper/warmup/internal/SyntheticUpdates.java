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
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/** Made-up Geyser updates, shaped like real ones, for the {@link JitWarmup} and the {@link KeepWarmTask}. */
final class SyntheticUpdates {
    private final Random random = new Random(1);
    private final ByteString pump = ByteString.copyFrom(Pump.PROGRAM.toBytes());
    private long slot = 400_000_000;
    private int index;

    /** The latest coin and its virtual tokens. Its trades must add up, or its signals would never be worked out. */
    private Address launched = Programs.ZERO;

    private long launchedTokens;

    Input.Fees fees() {
        byte[] global = bytes(1104).toByteArray();
        System.arraycopy(Global.DISCRIMINATOR, 0, global, 0, Global.DISCRIMINATOR.length);
        FeeConfig.Fees fees = new FeeConfig.Fees(0, 95, 30);
        List<FeeConfig.Tier> tiers = List.of(new FeeConfig.Tier(BigInteger.ZERO, fees));
        return new Input.Fees(
                global,
                null,
                new FeeSchedule(Global.read(global), new FeeConfig(0, address(), fees, tiers, tiers, fees)));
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
        return update(event(CreateEvent.DISCRIMINATOR)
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
        long tokens = opening.virtualToken() / virtualSol * 30;
        long bought = mint.equals(launched) ? launchedTokens - tokens : 1;
        launchedTokens = mint.equals(launched) ? tokens : launchedTokens;
        return update(event(TradeEvent.DISCRIMINATOR)
                .key(mint)
                .u64(1)
                .u64(Math.abs(bought))
                .bool(bought > 0)
                .key(address())
                .u64(0)
                .u64(virtualSol * 1_000_000_000)
                .u64(tokens)
                .u64(1)
                .u64(tokens - opening.virtualToken() + opening.realToken())
                .bytes(new byte[48])
                .key(mint)
                .bytes(new byte[49])
                .string("buy")
                .bytes(new byte[133]));
    }

    private static ByteWriter event(byte[] discriminator) {
        return new ByteWriter().bytes(Pump.EVENT_TAG).bytes(discriminator);
    }

    private byte[] update(ByteWriter event) {
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder().addFilters("pump");
        update.getCreatedAtBuilder().setSeconds(slot);
        SubscribeUpdateTransactionInfo.Builder info = update.getTransactionBuilder()
                .setSlot(slot)
                .getTransactionBuilder()
                .setSignature(bytes(64))
                .setIndex(++index);
        int program = index % 3; // among the message's own keys, the loaded writable and the loaded read-only, in turn
        info.getTransactionBuilder()
                .addSignatures(info.getSignature())
                .getMessageBuilder()
                .addAccountKeys(program == 0 ? pump : bytes(32))
                .addInstructions(CompiledInstruction.newBuilder()
                        .setProgramIdIndex((program + 1) % 3)
                        .setData(bytes(9)))
                .addInstructions(CompiledInstruction.newBuilder()
                        .setProgramIdIndex(program)
                        .setAccounts(bytes(17))
                        .setData(bytes(24)));
        info.getMetaBuilder()
                .setFee(5_000)
                .addLoadedWritableAddresses(program == 1 ? pump : bytes(32))
                .addLoadedReadonlyAddresses(program == 2 ? pump : bytes(32))
                .addLogMessages("Program log: " + "-".repeat(3_000))
                .addInnerInstructionsBuilder()
                .setIndex(1)
                .addInstructions(
                        InnerInstruction.newBuilder().setProgramIdIndex(program).setData(bytes(24)))
                .addInstructions(InnerInstruction.newBuilder()
                        .setProgramIdIndex(program)
                        .setStackHeight(2)
                        .setData(ByteString.copyFrom(event.toBytes())));
        return update.build().toByteArray();
    }

    private ByteString bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return ByteString.copyFrom(bytes);
    }
}
