package dev.harrier.simulator.internal.program;

/** Ends an instruction that the program fails. */
final class Rejected extends Exception {
    private static final long serialVersionUID = 1;

    private final transient Failure failure;

    Rejected(Failure failure) {
        super(failure.reason(), null, false, false);
        this.failure = failure;
    }

    static void when(boolean condition, Failure failure) throws Rejected {
        if (condition) {
            throw new Rejected(failure);
        }
    }

    Failure failure() {
        return failure;
    }
}
