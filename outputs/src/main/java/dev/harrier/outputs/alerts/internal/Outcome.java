package dev.harrier.outputs.alerts.internal;

import java.time.Duration;

/**
 * What came of a request.
 *
 * @param pause before the next request
 * @param finding for a person, without secrets
 * @param remedy names the setting to look at; empty if all is well
 */
public record Outcome(Kind kind, Duration pause, String finding, String remedy) {
    public enum Kind {
        ACCEPTED,
        /** The same message may be sent again after the pause. */
        RETRY,
        /** This message will never be taken, though others may. */
        REJECTED,
        /** Nothing will be taken until a setting is changed. */
        REFUSED
    }

    static Outcome accepted(Duration pause, String finding) {
        return new Outcome(Kind.ACCEPTED, pause, finding, "");
    }

    static Outcome refused(String finding, String remedy) {
        return new Outcome(Kind.REFUSED, Duration.ZERO, finding, remedy);
    }

    /** The finding and the remedy, as sentences. */
    String describe() {
        return (finding.replaceFirst("\\.?$", ". ") + remedy).strip();
    }
}
