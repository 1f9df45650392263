package dev.harrier.testbed;

import com.google.protobuf.ByteString;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.DryRun;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.MessageHeader;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransaction;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import dev.harrier.streams.geyser.proto.TokenBalance;
import dev.harrier.streams.geyser.proto.Transaction;
import dev.harrier.streams.geyser.proto.TransactionError;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import dev.harrier.streams.geyser.proto.UiTokenAmount;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** An execution as Geyser tells of it. */
final class GeyserUpdates {
    // The numbers of variants in the bincode of a transaction's error.
    private static final int INSTRUCTION_ERROR = 8;
    private static final int INSUFFICIENT_FUNDS_FOR_RENT = 31;
    private static final int GENERIC_ERROR = 0;
    private static final int CUSTOM = 25;

    private GeyserUpdates() {}

    static SubscribeUpdate of(Execution execution) {
        return SubscribeUpdate.newBuilder()
                .setTransaction(SubscribeUpdateTransaction.newBuilder().setTransaction(transaction(execution)))
                .build();
    }

    static SubscribeUpdateTransactionInfo.Builder transaction(Execution execution) {
        Message message = execution.transaction().message();
        Transaction.Builder transaction = Transaction.newBuilder();
        execution
                .transaction()
                .signatures()
                .forEach(signature -> transaction.addSignatures(ByteString.copyFrom(signature)));
        var wire = transaction
                .getMessageBuilder()
                .setVersioned(message.version() != Message.Version.LEGACY)
                .setRecentBlockhash(Keys.bytes(message.blockhash()))
                .setHeader(MessageHeader.newBuilder()
                        .setNumRequiredSignatures(message.header().signers())
                        .setNumReadonlySignedAccounts(message.header().readonlySigners())
                        .setNumReadonlyUnsignedAccounts(message.header().readonlyOthers()));
        message.keys().forEach(key -> wire.addAccountKeys(Keys.bytes(key)));
        for (Message.Call call : message.instructions()) {
            wire.addInstructions(CompiledInstruction.newBuilder()
                    .setProgramIdIndex(call.program())
                    .setAccounts(ByteString.copyFrom(call.accounts()))
                    .setData(ByteString.copyFrom(call.data())));
        }
        return SubscribeUpdateTransactionInfo.newBuilder()
                .setSignature(transaction.getSignatures(0))
                .setTransaction(transaction)
                .setMeta(meta(execution));
    }

    /** The accounts that it changed. One that it closed has no lamports and no data. */
    static List<SubscribeUpdateAccountInfo> writes(Execution execution) {
        return execution.transaction().message().keys().stream()
                .filter(key -> !Objects.equals(
                        execution.before().get(key), execution.after().get(key)))
                .map(key -> execution.after().getOrDefault(key, Ledger.account(key, Programs.SYSTEM, 0, new byte[0])))
                .toList();
    }

    /** The balances of read-only accounts are given as 0, and their token balances left out. */
    private static TransactionStatusMeta.Builder meta(Execution execution) {
        TransactionStatusMeta.Builder meta = TransactionStatusMeta.newBuilder()
                .setFee(execution.networkFee())
                .setComputeUnitsConsumed(execution.units())
                .setReturnDataNone(true)
                .addAllLogMessages(execution.logs())
                .addAllInnerInstructions(execution.inner());
        List<Address> keys = execution.transaction().message().keys();
        for (int i = 0; i < keys.size(); i++) {
            SubscribeUpdateAccountInfo before = execution.before().get(keys.get(i));
            SubscribeUpdateAccountInfo after = execution.after().get(keys.get(i));
            meta.addPreBalances(Execution.lamports(before)).addPostBalances(Execution.lamports(after));
            if (before != null && TokenAccount.is(before)) {
                meta.addPreTokenBalances(tokenBalance(i, before));
            }
            if (after != null && TokenAccount.is(after)) {
                meta.addPostTokenBalances(tokenBalance(i, after));
            }
        }
        return execution.succeeded()
                ? meta
                : meta.setErr(TransactionError.newBuilder().setErr(ByteString.copyFrom(bincode(execution))));
    }

    private static byte[] bincode(Execution failed) {
        DryRun.Result result = failed.result();
        if (result.failure() == null) {
            return new ByteWriter()
                    .u32(INSUFFICIENT_FUNDS_FOR_RENT)
                    .u8(result.index())
                    .toBytes();
        }
        ByteWriter out = new ByteWriter().u32(INSTRUCTION_ERROR).u8(result.index());
        return (failed.errorCode() < 0
                        ? out.u32(GENERIC_ERROR)
                        : out.u32(CUSTOM).u32(failed.errorCode()))
                .toBytes();
    }

    private static TokenBalance.Builder tokenBalance(int index, SubscribeUpdateAccountInfo account) {
        Address mint = TokenAccount.mint(account);
        int decimals = mint.equals(Programs.WRAPPED_SOL) ? 9 : 6;
        BigDecimal amount = BigDecimal.valueOf(TokenAccount.amount(account), decimals);
        return TokenBalance.newBuilder()
                .setAccountIndex(index)
                .setMint(mint.toString())
                .setOwner(TokenAccount.owner(account).toString())
                .setProgramId(Keys.text(account.getOwner()))
                .setUiTokenAmount(UiTokenAmount.newBuilder()
                        .setDecimals(decimals)
                        .setAmount(amount.unscaledValue().toString())
                        .setUiAmount(amount.doubleValue())
                        .setUiAmountString(amount.stripTrailingZeros().toPlainString()));
    }
}
