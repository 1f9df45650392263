package dev.harrier.sniper.market.internal;

/**
 * How one feed stands.
 *
 * @param slot the highest that its connection has shown; 0 if none
 * @param wholeSince the slot from which it has missed no trade
 * @param lateMillis how far it is behind the chain
 */
public record FeedState(String name, Condition condition, long slot, long wholeSince, long lateMillis) {
    /** From the best to the worst. */
    public enum Condition {
        CURRENT,
        /** It is connected, and may still be delivering what it missed. */
        CATCHING_UP,
        LATE,
        /** It is connected, and has named no slot yet, or no new one lately. */
        SILENT,
        DOWN
    }

    public boolean isCurrent() {
        return condition == Condition.CURRENT;
    }

    /** For a sentence such as "Decisions wait: ...". */
    public String describe() {
        return "feed " + name
                + switch (condition) {
                    case CURRENT -> " is current";
                    case CATCHING_UP -> " is catching up with the chain";
                    case LATE -> " is " + Math.round(lateMillis / 1e3) + " s behind the chain";
                    case SILENT -> " is not advancing";
                    case DOWN -> " is not connected";
                };
    }
}
