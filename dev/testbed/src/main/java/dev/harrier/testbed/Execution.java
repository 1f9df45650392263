package dev.harrier.testbed;

import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.program.Curves;
import dev.harrier.simulator.internal.program.DryRun;
import dev.harrier.simulator.internal.program.InstructionError;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the programs made of a transaction.
 *
 * @param error as Solana prints it, such as {@code InstructionError(3, Custom(6042))}; null if it succeeded
 * @param before those of its writable accounts that existed
 * @param after likewise. A simulation that fails changes none, and an execution that fails only pays its fee
 */
public record Execution(
        SignedMessage transaction,
        @Nullable String error,
        List<String> logs,
        List<InnerInstructions> inner,
        long units,
        Map<Address, SubscribeUpdateAccountInfo> before,
        Map<Address, SubscribeUpdateAccountInfo> after) {
    private static final Pattern IN_INSTRUCTION =
            Pattern.compile("InstructionError\\((\\d+), (\\w+)(?:\\((\\d+)\\))?.*");
    /** A name, and for some the index of an instruction or an account. */
    private static final Pattern REFUSAL = Pattern.compile("(\\w+)\\D*(\\d+)?.*");

    static Execution refused(SignedMessage transaction, String why) {
        return new Execution(transaction, why, List.of(), List.of(), 0, Map.of(), Map.of());
    }

    public boolean succeeded() {
        return error == null;
    }

    /** Fails the test, with the log, unless it succeeded. */
    public Execution orThrow() {
        if (error != null) {
            throw new AssertionError(error + "\n" + String.join("\n", logs));
        }
        return this;
    }

    /** The code with which a program failed it, or -1. */
    public int errorCode() {
        InstructionError failure = result().failure();
        return failure != null && failure.kind().equals(InstructionError.CUSTOM) ? failure.code() : -1;
    }

    /** The signature and priority fees: the lamports that no account received. */
    public long networkFee() {
        return lamports(before) - lamports(after);
    }

    public long lamportsChange(Address account) {
        return lamports(after.get(account)) - lamports(before.get(account));
    }

    public long tokensChange(Address tokenAccount) {
        return TokenAccount.amount(after.get(tokenAccount)) - TokenAccount.amount(before.get(tokenAccount));
    }

    /** The launches, trades and completions in its inner instructions and logs. */
    public List<PumpEvent> events() {
        return EventScanner.all(Curves.parse(new Update(GeyserUpdates.of(this))));
    }

    /** Likewise its migrations and pool trades. */
    public List<PoolEvent> poolEvents() {
        return PoolEventScanner.all(Curves.parse(new Update(GeyserUpdates.of(this))));
    }

    /** As a node reports it. */
    DryRun.Result result() {
        if (error == null) {
            return new DryRun.Result(null, null, -1, logs, units, networkFee());
        }
        Matcher failed = IN_INSTRUCTION.matcher(error);
        if (failed.matches()) {
            int code = failed.group(3) == null ? 0 : Integer.parseUnsignedInt(failed.group(3));
            InstructionError failure = new InstructionError(failed.group(2), code, null, error);
            return new DryRun.Result(null, failure, Integer.parseInt(failed.group(1)), logs, units, networkFee());
        }
        Matcher refused = REFUSAL.matcher(error);
        if (!refused.matches()) {
            throw new IllegalStateException("not a transaction's error: " + error);
        }
        int index = refused.group(2) == null ? -1 : Integer.parseInt(refused.group(2));
        return new DryRun.Result(refused.group(1), null, index, logs, units, networkFee());
    }

    private static long lamports(Map<Address, SubscribeUpdateAccountInfo> accounts) {
        return accounts.values().stream()
                .mapToLong(SubscribeUpdateAccountInfo::getLamports)
                .sum();
    }

    static long lamports(@Nullable SubscribeUpdateAccountInfo account) {
        return account == null ? 0 : account.getLamports();
    }
}
