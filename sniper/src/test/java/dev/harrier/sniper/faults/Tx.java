package dev.harrier.sniper.faults;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.util.Arrays;
import java.util.Base64;

/** A launch or a trade of the virtual chain, and the forms in which providers give it. */
final class Tx {
    final VirtualChain.Coin coin;
    final VirtualChain.Block block;
    final int index;
    final long at;
    final byte[] signature;
    final boolean create;
    final boolean cutLog;
    final Reserves after;
    private final Reserves before;
    private final long timestamp;

    Tx(
            VirtualChain.Coin coin,
            VirtualChain.Block block,
            int index,
            long at,
            long timestamp,
            byte[] signature,
            boolean create,
            boolean cutLog,
            Reserves before,
            Reserves after) {
        this.coin = coin;
        this.block = block;
        this.index = index;
        this.at = at;
        this.timestamp = timestamp;
        this.signature = signature;
        this.create = create;
        this.cutLog = cutLog;
        this.before = before;
        this.after = after;
    }

    SubscribeUpdate update() {
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
        var info = update.getTransactionBuilder()
                .setSlot(block.slot)
                .getTransactionBuilder()
                .setSignature(ByteString.copyFrom(signature))
                .setIndex(index);
        info.getTransactionBuilder().getMessageBuilder().addAccountKeys(ByteString.copyFrom(Pump.PROGRAM.toBytes()));
        info.getMetaBuilder()
                .addInnerInstructionsBuilder()
                .addInstructionsBuilder()
                .setData(ByteString.copyFrom(eventInstruction()));
        return update.build();
    }

    String logs() {
        String event = cutLog
                ? "Log truncated"
                : "Program data: " + Base64.getEncoder().encodeToString(event());
        return "{\"context\":{\"slot\":" + block.slot + "},\"value\":{\"signature\":\"" + Base58.encode(signature)
                + "\",\"err\":null,\"logs\":[\"Program " + Pump.PROGRAM + " invoke [1]\",\"" + event + "\"]}}";
    }

    /** As {@code getTransaction} has it. */
    String json() {
        return """
{"slot":%d,"transaction":{"signatures":["%s"],"message":{"accountKeys":["%s"],"instructions":[]}},\
"meta":{"innerInstructions":[{"instructions":[{"programIdIndex":0,"accounts":[],"data":"%s"}]}]}}""".formatted(block.slot, Base58.encode(signature), Pump.PROGRAM, Base58.encode(eventInstruction()));
    }

    /** The curve's account after it. */
    byte[] account() {
        return new ByteWriter()
                .bytes(BondingCurve.DISCRIMINATOR)
                .u64(after.virtualToken())
                .u64(after.virtualQuote())
                .u64(after.realToken())
                .u64(realSol())
                .u64(Coin.STANDARD_SUPPLY)
                .bool(false)
                .key(coin.mint)
                .toBytes();
    }

    static String accountJson(byte[] data, Object owner) {
        return "{\"lamports\":1,\"owner\":\"" + owner + "\",\"data\":[\""
                + Base64.getEncoder().encodeToString(data) + "\",\"base64\"]}";
    }

    private long realSol() {
        return after.virtualQuote() - Reserves.STANDARD.virtualQuote();
    }

    private byte[] eventInstruction() {
        return new ByteWriter().bytes(Pump.EVENT_TAG).bytes(event()).toBytes();
    }

    private byte[] event() {
        if (create) {
            return new ByteWriter()
                    .bytes(CreateEvent.DISCRIMINATOR)
                    .string("Coin")
                    .string("COIN")
                    .string("")
                    .key(coin.mint)
                    .key(coin.curve)
                    .key(coin.mint)
                    .key(coin.mint)
                    .u64(timestamp)
                    .u64(after.virtualToken())
                    .u64(after.virtualQuote())
                    .u64(after.realToken())
                    .u64(Coin.STANDARD_SUPPLY)
                    .key(Programs.TOKEN_2022)
                    .toBytes();
        }
        return new ByteWriter()
                .bytes(TradeEvent.DISCRIMINATOR)
                .key(coin.mint)
                .u64(Math.abs(after.virtualQuote() - before.virtualQuote()))
                .u64(Math.abs(after.virtualToken() - before.virtualToken()))
                .bool(after.virtualQuote() > before.virtualQuote())
                .bytes(Arrays.copyOf(signature, Address.LENGTH))
                .u64(timestamp)
                .u64(after.virtualQuote())
                .u64(after.virtualToken())
                .u64(realSol())
                .u64(after.realToken())
                .toBytes();
    }
}
