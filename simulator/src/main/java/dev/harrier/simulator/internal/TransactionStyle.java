package dev.harrier.simulator.internal;

/** The ways in which a launch or a trade reaches the chain. */
public enum TransactionStyle {
    /** A legacy transaction that calls Pump.fun itself. */
    DIRECT,
    /** Through a router, in a version 0 transaction that loads Pump.fun's address from a lookup table. */
    ROUTED,
    V1,
    /** Well formed, but failed, and so changes nothing. */
    FAILED,
    /** The log is truncated before the event; the inner instructions are whole. */
    CUT_LOGS,
    /** Another program prints the event's bytes and passes them to itself. Changes nothing. */
    FORGED;

    boolean takesEffect() {
        return this != FAILED && this != FORGED;
    }
}
