package dev.harrier.sniper.internal;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.Order;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.feed.internal.Intake;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/**
 * Plays made-up launches and trades through the real walk, engine and signer, so that the first real buy does not run
 * through code that is still being loaded and compiled. It has an engine and a key of its own, and its events go nowhere.
 */
public final class Rehearsal {
    private static final int COINS = 300;
    private static final int TRADES_PER_COIN = 40;
    private static final Rules RULES =
            new Rules(BigDecimal.valueOf(8_000), MarketCapBasis.PRICE, Duration.ZERO, Duration.ofMinutes(1));

    private final Random random = new Random(1);
    private final TransactionWalk walk = new TransactionWalk();
    private final Intake intake;
    private long slot = 1;
    private int buys;

    private Rehearsal(Clock clock) {
        Keypair keypair = Keypair.generate();
        Engine.Output output = new Engine.Output() {
            @Override
            public void emit(SniperEvent event) {
                buys += event instanceof SniperEvent.Buy ? 1 : 0;
            }

            @Override
            public void watch(Address curve, boolean watched) {}
        };
        intake = new Intake(RULES, new Order(keypair.address(), keypair, Order.DEFAULT_BUDGET, 500, 1), output, clock);
    }

    /** Returns the number of buys that were signed. */
    public static int run(Clock clock) {
        return new Rehearsal(clock).play();
    }

    private int play() {
        byte[] global = new byte[1104];
        random.nextBytes(global);
        System.arraycopy(Global.DISCRIMINATOR, 0, global, 0, Global.DISCRIMINATOR.length);
        FeeConfig.Fees fees = new FeeConfig.Fees(0, 95, 30);
        List<FeeConfig.Tier> tiers = List.of(new FeeConfig.Tier(BigInteger.ZERO, fees));
        intake.engine().terms(new Terms(Global.read(global), new FeeConfig(0, address(), fees, tiers, tiers, fees)));
        intake.engine().price(BigDecimal.valueOf(150), Long.MAX_VALUE);
        intake.engine().subscribed(List.of("rehearsal"));

        byte[] stray = update(trade(address(), 31));
        for (int coin = 0; coin < COINS; coin++) {
            Address mint = address();
            intake.engine().blockhash(address(), slot);
            deliver(update(create(mint, coin % 50 == 0)));
            for (int i = 0; i < TRADES_PER_COIN; i++) {
                deliver(stray);
            }
            deliver(update(trade(mint, 32)));
            deliver(update(trade(mint, 60)));
        }
        return buys;
    }

    private void deliver(byte[] update) {
        walk.read(update, update.length);
        intake.transaction("rehearsal", walk, System.nanoTime());
    }

    private ByteWriter create(Address mint, boolean cashback) {
        Reserves opening = Reserves.STANDARD;
        return event(CreateEvent.DISCRIMINATOR)
                .string("Rehearsal")
                .string("R")
                .string("")
                .key(mint)
                .key(address())
                .key(address())
                .key(mint)
                .u64(0)
                .u64(opening.virtualToken())
                .u64(opening.virtualQuote())
                .u64(opening.realToken())
                .u64(Coin.STANDARD_SUPPLY)
                .key(Programs.TOKEN_2022)
                .bool(false)
                .bool(cashback)
                .bytes(new byte[50]);
    }

    private ByteWriter trade(Address mint, long virtualSol) {
        Reserves opening = Reserves.STANDARD;
        long tokens = opening.virtualToken() / virtualSol * 30;
        return event(TradeEvent.DISCRIMINATOR)
                .key(mint)
                .u64(1)
                .u64(1)
                .bool(true)
                .key(address())
                .u64(0)
                .u64(virtualSol * 1_000_000_000)
                .u64(tokens)
                .u64(1)
                .u64(tokens - opening.virtualToken() + opening.realToken())
                .bytes(new byte[48])
                .key(mint)
                .bytes(new byte[200]);
    }

    private static ByteWriter event(byte[] discriminator) {
        return new ByteWriter().bytes(Pump.EVENT_TAG).bytes(discriminator);
    }

    private byte[] update(ByteWriter event) {
        SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder().addFilters("pump");
        SubscribeUpdateTransactionInfo.Builder info = update.getTransactionBuilder()
                .setSlot(++slot)
                .getTransactionBuilder()
                .setSignature(bytes(64))
                .setIndex(1);
        info.getTransactionBuilder()
                .addSignatures(info.getSignature())
                .getMessageBuilder()
                .addAccountKeys(bytes(32))
                .addInstructions(
                        CompiledInstruction.newBuilder().setAccounts(bytes(8)).setData(bytes(9)))
                .addInstructions(
                        CompiledInstruction.newBuilder().setProgramIdIndex(2).setData(bytes(24)));
        info.getMetaBuilder()
                .setFee(5_000)
                .addLoadedWritableAddresses(bytes(32))
                .addLoadedReadonlyAddresses(ByteString.copyFrom(Pump.PROGRAM.toBytes()))
                .addLogMessages("Program log: Instruction: Buy")
                .addInnerInstructionsBuilder()
                .setIndex(1)
                .addInstructions(
                        InnerInstruction.newBuilder().setProgramIdIndex(1).setData(bytes(12)))
                .addInstructions(InnerInstruction.newBuilder()
                        .setProgramIdIndex(2)
                        .setStackHeight(2)
                        .setData(ByteString.copyFrom(event.toBytes())));
        return update.build().toByteArray();
    }

    private Address address() {
        return Address.of(bytes(Address.LENGTH).toByteArray());
    }

    private ByteString bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return ByteString.copyFrom(bytes);
    }
}
