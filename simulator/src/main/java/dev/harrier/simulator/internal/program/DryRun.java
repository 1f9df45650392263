package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Ledger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one transaction against the curves, changing nothing. Used once, under the ledger's lock. */
public final class DryRun {
    private static final int DEFAULT_UNITS = 200_000;
    private static final int MAX_UNITS = 1_400_000;
    private static final long SIGNATURE_FEE = 5000;

    /**
     * @param refusal why the transaction did not start, such as {@code BlockhashNotFound}
     * @param failure why the instruction at {@code index} failed
     */
    public record Result(
            @Nullable String refusal,
            @Nullable InstructionError failure,
            int index,
            List<String> logs,
            long units,
            long fee) {
        /** The refusal of a transaction that would leave the account at {@code index} with less than its rent. */
        public static final String BELOW_RENT = "InsufficientFundsForRent";

        public static Result refused(String why, int index) {
            return new Result(why, null, index, List.of(), 0, 0);
        }
    }

    private final Ledger ledger;
    private final Curves curves;
    private final Message message;
    private final DryRunBalances balances;

    /** @throws IllegalArgumentException if the message is not one that a node would try to run */
    public DryRun(Ledger ledger, Curves curves, Message message) {
        this.ledger = ledger;
        this.curves = curves;
        this.message = message;
        if (!message.lookups().isEmpty()) {
            throw new IllegalArgumentException("Transaction loads an address table account that doesn't exist");
        }
        int keys = message.keys().size();
        Message.Header header = message.header();
        boolean sane =
                header.readonlySigners() < header.signers() && header.signers() + header.readonlyOthers() <= keys;
        for (Message.Call call : message.instructions()) {
            sane &= call.program() > 0 && call.program() < keys;
            for (byte index : call.accounts()) {
                sane &= (index & 0xff) < keys;
            }
        }
        if (!sane) {
            throw new IllegalArgumentException("Transaction failed to sanitize accounts offsets correctly");
        }
        balances = new DryRunBalances(ledger);
    }

    public Result run(boolean checkBlockhash) {
        if (Set.copyOf(message.keys()).size() < message.keys().size()) {
            return Result.refused("AccountLoadedTwice", -1);
        }
        if (checkBlockhash && !ledger.isRecent(message.blockhash())) {
            return Result.refused("BlockhashNotFound", -1);
        }
        List<Instruction> instructions =
                message.instructions().stream().map(this::resolve).toList();
        long limit = DEFAULT_UNITS
                * instructions.stream()
                        .filter(i -> !i.program().equals(Programs.COMPUTE_BUDGET))
                        .count();
        double price = 0;
        Set<Byte> seen = new HashSet<>();
        for (int i = 0; i < instructions.size(); i++) {
            byte[] data = instructions.get(i).data();
            if (!instructions.get(i).program().equals(Programs.COMPUTE_BUDGET)) {
                continue;
            }
            if (data.length == 0 || data[0] < 1 || data[0] > 4 || data.length < (data[0] == 3 ? 9 : 5)) {
                return new Result(
                        null,
                        InstructionError.runtime("InvalidInstructionData", "invalid instruction data"),
                        i,
                        List.of(),
                        0,
                        0);
            }
            if (!seen.add(data[0])) {
                return Result.refused("DuplicateInstruction", i);
            }
            if (data[0] == 2) {
                limit = Integer.toUnsignedLong(LittleEndian.getInt(data, 1));
            } else if (data[0] == 3) {
                long microLamports = LittleEndian.getLong(data, 1);
                price = microLamports < 0 ? Long.MAX_VALUE : microLamports;
            }
        }
        double priority = Math.ceil(Math.min(limit, MAX_UNITS) * price / 1e6);
        if (message.version() == Message.Version.V1) {
            limit = Integer.toUnsignedLong(
                    Objects.requireNonNullElse(message.config().computeUnitLimit(), 0));
            priority = Math.abs(
                    (double) Objects.requireNonNullElse(message.config().priorityFee(), 0L));
        }
        long fee = (long) (SIGNATURE_FEE * message.header().signers() + priority);
        Address payer = message.keys().get(0);
        if (ledger.balance(payer) == 0) {
            return Result.refused("AccountNotFound", -1);
        }
        try {
            balances.pay(payer, fee);
        } catch (InstructionFailedException poor) {
            return Result.refused("InsufficientFundsForFee", -1);
        }
        if (isLeftBelowRent(payer)) {
            return Result.refused(Result.BELOW_RENT, 0);
        }
        return execute(instructions, (int) Math.min(limit, MAX_UNITS), fee);
    }

    private Result execute(List<Instruction> instructions, int limit, long fee) {
        List<Invocation> runs = new ArrayList<>();
        InstructionError failure = null;
        int used = 0;
        for (int i = 0; i < instructions.size() && failure == null; i++) {
            Instruction instruction = instructions.get(i);
            Invocation run;
            if (instruction.program().equals(Programs.COMPUTE_BUDGET)) {
                run = Invocation.builtIn(instruction);
            } else if (instruction.program().equals(Programs.ASSOCIATED_TOKEN)) {
                run = createTokenAccount(instruction);
            } else if (isTransfer(instruction)) {
                run = transfer(instruction);
            } else if (instruction.program().equals(Pump.PROGRAM)) {
                run = new TradeCheck(curves, balances, ledger.now().getEpochSecond()).run(instruction);
            } else {
                return Result.refused("ProgramAccountNotFound", -1);
            }
            if (used + run.units() > limit) {
                run = new Invocation(instruction, limit - used).fail(InstructionError.OUT_OF_UNITS);
            }
            used += run.units();
            failure = run.failure();
            runs.add(run);
        }
        List<String> logs = Invocation.logs(runs, limit);
        return failure == null && isLeftBelowRent(message.keys().get(0))
                ? new Result(Result.BELOW_RENT, null, 0, logs, used, fee)
                : new Result(null, failure, runs.size() - 1, logs, used, fee);
    }

    /** A wallet may be emptied, but not left with less than its own rent. */
    private boolean isLeftBelowRent(Address wallet) {
        return balances.lamports(wallet) > 0 && balances.lamports(wallet) < ProgramSettings.rent(0);
    }

    private static boolean isTransfer(Instruction instruction) {
        return instruction.program().equals(Programs.SYSTEM)
                && instruction.accounts().size() >= 2
                && instruction.data().length == 12
                && LittleEndian.getInt(instruction.data(), 0) == 2;
    }

    /** A tip. What the recipient gains is not followed. */
    private Invocation transfer(Instruction instruction) {
        Invocation run = Invocation.builtIn(instruction);
        Instruction.Account from = instruction.accounts().get(0);
        if (!from.signer() || !from.writable() || !instruction.accounts().get(1).writable()) {
            return run.fail(InstructionError.ESCALATION);
        }
        long lamports = LittleEndian.getLong(instruction.data(), 4);
        try {
            balances.pay(from.address(), lamports < 0 ? Long.MAX_VALUE : lamports);
            return run;
        } catch (InstructionFailedException poor) {
            return run.fail(poor.failure());
        }
    }

    private Invocation createTokenAccount(Instruction instruction) {
        InstructionError failure = checkTokenAccount(instruction);
        if (failure == null) {
            List<Instruction.Account> accounts = instruction.accounts();
            Address account = accounts.get(1).address();
            boolean existed = balances.exists(account);
            try {
                balances.create(
                        accounts.get(0).address(),
                        account,
                        TokenAccount.length(accounts.get(5).address()));
                return Trades.createTokenAccount(instruction, existed);
            } catch (InstructionFailedException poor) {
                failure = poor.failure();
            }
        }
        return new Invocation(instruction, 4400).log("CreateIdempotent").fail(failure);
    }

    private @Nullable InstructionError checkTokenAccount(Instruction instruction) {
        List<Instruction.Account> accounts = instruction.accounts();
        byte[] data = instruction.data();
        if (data.length > 1 || (data.length == 1 && (data[0] & 0xff) > 1)) {
            return InstructionError.runtime("InvalidInstructionData", "invalid instruction data");
        }
        if (accounts.size() < 6) {
            return InstructionError.runtime("NotEnoughAccountKeys", "insufficient account keys for instruction");
        }
        Address account = accounts.get(1).address();
        Address mint = accounts.get(3).address();
        Address program = accounts.get(5).address();
        if (!account.equals(Programs.tokenAccount(accounts.get(2).address(), mint, program))) {
            return InstructionError.runtime("InvalidSeeds", "Provided seeds do not result in a valid address");
        }
        Curve curve = curves.find(mint);
        if (!accounts.get(4).address().equals(Programs.SYSTEM)
                || curve == null
                || !curve.coin().tokenProgram().equals(program)) {
            return InstructionError.runtime("IncorrectProgramId", "incorrect program id for instruction");
        }
        if (!accounts.get(0).signer()
                || !accounts.get(0).writable()
                || !accounts.get(1).writable()) {
            return InstructionError.ESCALATION;
        }
        return null;
    }

    private Instruction resolve(Message.Call call) {
        List<Instruction.Account> accounts = new ArrayList<>();
        for (byte signed : call.accounts()) {
            int index = signed & 0xff;
            accounts.add(new Instruction.Account(
                    message.keys().get(index),
                    message.isWritable(index),
                    index < message.header().signers()));
        }
        return new Instruction(message.keys().get(call.program()), accounts, call.data());
    }
}
