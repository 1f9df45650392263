package dev.harrier.simulator.internal;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.program.InstructionError;
import dev.harrier.simulator.internal.program.Invocation;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.Message;
import dev.harrier.streams.geyser.proto.MessageAddressTableLookup;
import dev.harrier.streams.geyser.proto.MessageHeader;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.Transaction;
import dev.harrier.streams.geyser.proto.TransactionConfig;
import dev.harrier.streams.geyser.proto.TransactionError;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Wraps program runs in a transaction of some style, with all that a node records about it. Used once. */
final class TransactionBuilder {
    /** Made-up programs and table. */
    static final Address ROUTER = Address.of("RoutrSimu1ated11111111111111111111111111111");

    static final Address FORGER = Address.of("ForgrSimu1ated11111111111111111111111111111");
    private static final Address TABLE = Address.of("Tab1eSimu1ated11111111111111111111111111111");
    private static final List<Address> IN_TABLE = Stream.of(
                    List.of(
                            Pump.PROGRAM,
                            Pump.GLOBAL,
                            Pump.EVENT_AUTHORITY,
                            Pump.MINT_AUTHORITY,
                            Pump.FEE_CONFIG,
                            Pump.FEE_PROGRAM),
                    List.of(
                            Pump.GLOBAL_VOLUME_ACCUMULATOR,
                            Programs.WRAPPED_SOL,
                            Programs.USDC,
                            Programs.TOKEN,
                            Programs.TOKEN_2022),
                    ProgramSettings.FEE_RECIPIENTS,
                    ProgramSettings.RESERVED_RECIPIENTS,
                    ProgramSettings.BUYBACK_RECIPIENTS)
            .flatMap(List::stream)
            .toList();
    private static final int UNIT_LIMIT = 400_000;

    private final TransactionStyle style;
    private final Address payer;
    private final Random random;
    private final long unitPrice;
    private final List<Invocation> runs = new ArrayList<>();
    private final List<Address> keys = new ArrayList<>();
    private final Message.Builder message = Message.newBuilder();
    private final TransactionStatusMeta.Builder meta = TransactionStatusMeta.newBuilder();
    private int loggedEvents;

    TransactionBuilder(TransactionStyle style, Address payer, Random random) {
        this.style = style;
        this.payer = payer;
        loggedEvents = style == TransactionStyle.CUT_LOGS ? 0 : Integer.MAX_VALUE;
        this.random = random;
        unitPrice = 10_000L * (1 + random.nextInt(100));
        if (style != TransactionStyle.V1) {
            add(Invocation.builtIn(Programs.computeUnitLimit(UNIT_LIMIT)));
            add(Invocation.builtIn(Programs.computeUnitPrice(unitPrice)));
        }
    }

    void add(Invocation run) {
        runs.add(run);
    }

    /** Adds a run of Pump.fun or PumpSwap, behind {@code router} if the style asks for one. */
    void addPump(Invocation run, Address router) {
        add(
                style == TransactionStyle.ROUTED
                        ? through(router, run.instruction())
                                .log("Instruction: Route")
                                .call(run)
                        : run);
    }

    /** Begins a run of another program, which is handed the accounts of a Pump.fun instruction. */
    Invocation through(Address program, Instruction pump) {
        return new Invocation(new Instruction(program, pump.accounts(), Keys.random(random, 32)), 9000);
    }

    /** A node cuts a migration's log after its first event. */
    void cutLogAfterFirstEvent() {
        loggedEvents = Math.min(loggedEvents, 1);
    }

    /** @param balances adds them to the record, given the transaction's keys */
    SubscribeUpdateTransactionInfo.Builder seal(
            Address blockhash, BiConsumer<TransactionStatusMeta.Builder, List<Address>> balances) {
        compile(blockhash);
        long priority = UNIT_LIMIT * unitPrice / 1_000_000;
        if (style == TransactionStyle.V1) {
            message.setConfig(TransactionConfig.newBuilder()
                    .setPriorityFee(priority)
                    .setComputeUnitLimit(UNIT_LIMIT)
                    .setLoadedAccountsDataSizeLimit(16 << 20));
        }
        Transaction.Builder transaction = Transaction.newBuilder().setMessage(message);
        for (int i = 0; i < message.getHeader().getNumRequiredSignatures(); i++) {
            transaction.addSignatures(ByteString.copyFrom(Keys.random(random, Ed25519Signer.SIGNATURE_LENGTH)));
        }
        meta.setFee(5000L * transaction.getSignaturesCount() + priority);
        recordRuns();
        balances.accept(meta, keys);
        return SubscribeUpdateTransactionInfo.newBuilder()
                .setSignature(transaction.getSignatures(0))
                .setTransaction(transaction)
                .setMeta(meta);
    }

    private void compile(Address blockhash) {
        List<Instruction> instructions =
                runs.stream().map(Invocation::instruction).toList();
        var legacy = dev.harrier.core.solana.internal.Message.compile(payer, instructions, blockhash);
        List<Address> writable = new ArrayList<>();
        List<Address> readonly = new ArrayList<>();
        for (int i = 0; i < legacy.keys().size(); i++) {
            Address key = legacy.keys().get(i);
            boolean loaded = style == TransactionStyle.ROUTED && IN_TABLE.contains(key);
            (!loaded ? keys : legacy.isWritable(i) ? writable : readonly).add(key);
        }
        keys.forEach(key -> message.addAccountKeys(Keys.bytes(key)));
        message.setRecentBlockhash(Keys.bytes(blockhash))
                .setVersioned(style == TransactionStyle.ROUTED || style == TransactionStyle.V1)
                .setHeader(MessageHeader.newBuilder()
                        .setNumRequiredSignatures(legacy.header().signers())
                        .setNumReadonlyUnsignedAccounts(legacy.header().readonlyOthers() - readonly.size()));
        if (style == TransactionStyle.ROUTED) {
            message.addAddressTableLookups(MessageAddressTableLookup.newBuilder()
                    .setAccountKey(Keys.bytes(TABLE))
                    .setWritableIndexes(indexes(writable, IN_TABLE))
                    .setReadonlyIndexes(indexes(readonly, IN_TABLE)));
        }
        writable.forEach(key -> meta.addLoadedWritableAddresses(Keys.bytes(key)));
        readonly.forEach(key -> meta.addLoadedReadonlyAddresses(Keys.bytes(key)));
        keys.addAll(writable);
        keys.addAll(readonly);
        for (Instruction instruction : instructions) {
            message.addInstructions(CompiledInstruction.newBuilder()
                    .setProgramIdIndex(keys.indexOf(instruction.program()))
                    .setAccounts(accounts(instruction))
                    .setData(ByteString.copyFrom(instruction.data())));
        }
    }

    private void recordRuns() {
        int units = 0;
        for (int i = 0; i < runs.size(); i++) {
            InnerInstructions.Builder group = InnerInstructions.newBuilder().setIndex(i);
            runs.get(i)
                    .forEachInner(
                            1,
                            (inner, height) -> group.addInstructions(InnerInstruction.newBuilder()
                                    .setProgramIdIndex(keys.indexOf(inner.program()))
                                    .setAccounts(accounts(inner))
                                    .setData(ByteString.copyFrom(inner.data()))
                                    .setStackHeight(height)));
            if (group.getInstructionsCount() > 0) {
                meta.addInnerInstructions(group);
            }
            units += runs.get(i).units();
            InstructionError failure = runs.get(i).failure();
            if (failure != null) {
                // Bincode of InstructionError(index, Custom(code)).
                byte[] error = new ByteWriter()
                        .u32(8)
                        .u8(i)
                        .u32(25)
                        .u32(failure.code())
                        .toBytes();
                meta.setErr(TransactionError.newBuilder().setErr(ByteString.copyFrom(error)));
            }
        }
        meta.setComputeUnitsConsumed(units).setCostUnits(units + 4000).setReturnDataNone(true);
        for (String line : Invocation.logs(runs, UNIT_LIMIT)) {
            if (line.startsWith("Program data: ") && loggedEvents-- == 0) {
                meta.addLogMessages("Log truncated");
                break;
            }
            meta.addLogMessages(line);
        }
    }

    private ByteString accounts(Instruction instruction) {
        return indexes(
                instruction.accounts().stream()
                        .map(Instruction.Account::address)
                        .toList(),
                keys);
    }

    private static ByteString indexes(List<Address> wanted, List<Address> among) {
        byte[] indexes = new byte[wanted.size()];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = (byte) among.indexOf(wanted.get(i));
        }
        return ByteString.copyFrom(indexes);
    }
}
