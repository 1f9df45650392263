package dev.harrier.launchblitz;

/**
 * What became of a request. Immutable, and safe on any thread.
 *
 * @param status how much is known
 * @param detail the server's message if it was answered, and otherwise the reason in words
 */
public record Outcome(Status status, String detail) {
    /** How much is known. Safe on any thread. */
    public enum Status {
        /** The server answered with the request's id. The answer may well be a refusal. */
        ANSWERED,
        /** It has no id to match an answer by. It was sent, and the connection held for a minute or until it was closed. */
        SENT,
        /** It was sent, and no answer came. It may have been carried out: find out before sending it again. */
        UNKNOWN,
        /** It never left this machine. */
        NOT_SENT
    }
}
