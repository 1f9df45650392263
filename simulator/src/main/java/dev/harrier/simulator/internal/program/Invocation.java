package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a program: what it logs and whom it calls, in order. Logs and inner instructions both come from it. */
public final class Invocation {
    private static final int BUILT_IN_UNITS = 150;

    private sealed interface Step {}

    private record Line(String text) implements Step {}

    private record Callee(Invocation invocation) implements Step {}

    private final Instruction instruction;
    private final int ownUnits;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable InstructionError failure;

    public Invocation(Instruction instruction, int ownUnits) {
        this.instruction = instruction;
        this.ownUnits = ownUnits;
    }

    public static Invocation builtIn(Instruction instruction) {
        return new Invocation(instruction, BUILT_IN_UNITS);
    }

    public Instruction instruction() {
        return instruction;
    }

    public @Nullable InstructionError failure() {
        return failure;
    }

    public Invocation log(String text) {
        return line("Program log: " + text);
    }

    Invocation returning(byte[] data) {
        return line("Program return: " + instruction.program() + " "
                + Base64.getEncoder().encodeToString(data));
    }

    /** Calls another program, and fails if it does. */
    public Invocation call(Invocation callee) {
        steps.add(new Callee(callee));
        failure = callee.failure;
        return this;
    }

    /** Emits an event both ways, as Anchor does: as a log line, and as the data of a call to the program itself. */
    public Invocation emit(byte[] event) {
        line("Program data: " + Base64.getEncoder().encodeToString(event));
        byte[] data = new ByteWriter().bytes(Pump.EVENT_TAG).bytes(event).toBytes();
        Address authority = instruction.accounts().stream()
                        .anyMatch(account -> account.address().equals(Pump.EVENT_AUTHORITY))
                ? Pump.EVENT_AUTHORITY
                : PumpSwap.EVENT_AUTHORITY;
        return call(new Invocation(
                new Instruction(instruction.program(), List.of(Instruction.readonly(authority)), data), 2125));
    }

    public Invocation fail(InstructionError cause) {
        failure = cause;
        return cause.line() == null ? this : line(cause.line());
    }

    private Invocation line(String text) {
        steps.add(new Line(text));
        return this;
    }

    /** The compute units of this run and of all that it calls. */
    public int units() {
        int units = ownUnits;
        for (Step step : steps) {
            if (step instanceof Callee callee) {
                units += callee.invocation().units();
            }
        }
        return units;
    }

    /** Visits every inner call in the order it starts, with its stack height. */
    public void forEachInner(int height, ObjIntConsumer<Instruction> visitor) {
        for (Step step : steps) {
            if (step instanceof Callee callee) {
                visitor.accept(callee.invocation().instruction, height + 1);
                callee.invocation().forEachInner(height + 1, visitor);
            }
        }
    }

    /** The log of a transaction made of these runs. */
    public static List<String> logs(List<Invocation> runs, int unitLimit) {
        List<String> log = new ArrayList<>();
        int left = unitLimit;
        for (Invocation run : runs) {
            run.write(log, 1, left);
            left -= run.units();
        }
        return log;
    }

    private void write(List<String> log, int height, int unitsLeft) {
        Address id = instruction.program();
        String program = "Program " + id;
        log.add(program + " invoke [" + height + "]");
        int left = unitsLeft - ownUnits / 2;
        for (Step step : steps) {
            if (step instanceof Callee callee) {
                callee.invocation().write(log, height + 1, left);
                left -= callee.invocation().units();
            } else if (step instanceof Line line) {
                log.add(line.text());
            }
        }
        if (!id.equals(Programs.SYSTEM) && !id.equals(Programs.COMPUTE_BUDGET)) {
            log.add(program + " consumed " + units() + " of " + unitsLeft + " compute units");
        }
        log.add(program + (failure == null ? " success" : " failed: " + failure.reason()));
    }
}
