package dev.harrier.simulator.internal.program;

/** Ends an instruction that the program fails. */
final class InstructionFailedException extends Exception {
    private static final long serialVersionUID = 1;

    private final transient InstructionError failure;

    InstructionFailedException(InstructionError failure) {
        super(failure.reason(), null, false, false);
        this.failure = failure;
    }

    static void when(boolean condition, InstructionError failure) throws InstructionFailedException {
        if (condition) {
            throw new InstructionFailedException(failure);
        }
    }

    InstructionError failure() {
        return failure;
    }
}
