package dev.harrier.outputs.delivery.internal;

/** Why an output does not work. The message is for the user, and holds no secret. */
public final class OutputException extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean fatal;

    private OutputException(String message, boolean fatal) {
        super(message);
        this.fatal = fatal;
    }

    /** Another try may work. */
    public static OutputException retryable(String message) {
        return new OutputException(message, false);
    }

    /** There must be no other try. */
    public static OutputException fatal(String message) {
        return new OutputException(message, true);
    }

    public boolean isFatal() {
        return fatal;
    }
}
