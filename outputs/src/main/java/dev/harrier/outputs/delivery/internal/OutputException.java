package dev.harrier.outputs.delivery.internal;

/** Why an output does not work. The message is for the user, and holds no secret. */
public final class OutputException extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean lasting;

    private OutputException(String message, boolean lasting) {
        super(message);
        this.lasting = lasting;
    }

    /** Another try may work. */
    public static OutputException forNow(String message) {
        return new OutputException(message, false);
    }

    /** There must be no other try. */
    public static OutputException forGood(String message) {
        return new OutputException(message, true);
    }

    public boolean isLasting() {
        return lasting;
    }
}
