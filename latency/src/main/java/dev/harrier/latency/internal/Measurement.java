package dev.harrier.latency.internal;

/** What is timed, and against what. */
public enum Measurement {
    BLOCK_META("block meta", "behind the winner"),
    SLOT("slot", "behind the winner"),
    TRANSACTION("transaction", "behind the winner"),
    CREATED_AT("transaction", "after created_at"),
    BLOCK_TIME("block meta", "after the block's time");

    private final String message;
    private final String baseline;

    Measurement(String message, String baseline) {
        this.message = message;
        this.baseline = baseline;
    }

    public String message() {
        return message;
    }

    /** Completes "milliseconds ...". */
    public String baseline() {
        return baseline;
    }

    /** Whether feeds are timed against each other, rather than against a stamp in the message. */
    public boolean isRace() {
        return this != CREATED_AT && this != BLOCK_TIME;
    }

    public boolean takesTransactions() {
        return this == TRANSACTION || this == CREATED_AT;
    }

    public boolean worksOverWebSocket() {
        return this == SLOT || this == TRANSACTION;
    }

    /** The command's name for it. */
    public String method() {
        return isRace() ? "compare" : this == CREATED_AT ? "created-at" : "block-time";
    }
}
