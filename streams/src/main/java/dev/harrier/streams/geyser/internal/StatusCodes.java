package dev.harrier.streams.geyser.internal;

import dev.harrier.streams.internal.Credits;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Redactor;
import io.grpc.Status;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the status that ended a Geyser stream means. */
final class StatusCodes {
    private static final Pattern ABOUT_REPLAY = Pattern.compile("from_slot|replay|broadcast from|older than");
    private static final Pattern SLOW_READER = Pattern.compile("lagged|could not keep up");

    private static final Pattern OLDEST_HELD =
            Pattern.compile("(?:last available:|oldest available slot:?) ?(\\d{1,18})");

    private StatusCodes() {}

    /** The oldest slot that a server which refuses a replay says it holds; 0 if it names none. */
    static long oldestHeld(Status status) {
        Matcher named = OLDEST_HELD.matcher(description(status));
        return named.find() ? Long.parseLong(named.group(1)) : 0;
    }

    /** Whether the server would not start where it was asked to. Older servers use several codes to say so. */
    static boolean refusesReplay(Status status) {
        return status.getCode() == Status.Code.OUT_OF_RANGE
                || ABOUT_REPLAY.matcher(description(status)).find();
    }

    static ServiceException failure(Status status, Redactor redactor) {
        return Credits.recognise(byCode(status, redactor));
    }

    private static ServiceException byCode(Status status, Redactor redactor) {
        String text = description(status);
        if (status.getCause() != null) {
            return Failures.of(status.getCause(), redactor);
        }
        String words = status.getCode()
                + (text.isEmpty()
                        ? ""
                        : ": " + redactor.scrub(text.lines().findFirst().orElse("")));
        return switch (status.getCode()) {
            case OK -> new ServiceException(Kind.UNAVAILABLE, "the server ended the stream");
            case UNAUTHENTICATED, PERMISSION_DENIED -> new ServiceException(Kind.CREDENTIALS, words);
            case INVALID_ARGUMENT -> new ServiceException(Kind.REFUSED, words);
            case UNIMPLEMENTED -> new ServiceException(Kind.REFUSED, words + " (is this a Geyser endpoint?)");
            case RESOURCE_EXHAUSTED -> new ServiceException(Kind.RATE_LIMITED, words);
            default ->
                new ServiceException(
                        Kind.UNAVAILABLE,
                        words + (SLOW_READER.matcher(text).find() ? " (this reader is too slow)" : ""));
        };
    }

    private static String description(Status status) {
        return Objects.requireNonNullElse(status.getDescription(), "");
    }
}
