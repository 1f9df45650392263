package dev.harrier.streams.internal;

import dev.harrier.transport.ServiceException;
import java.time.Duration;
import java.util.Locale;

/** Helius answers alike when calls come too fast and when the month's credits are gone. Only the text tells them apart. */
public final class Credits {
    /** They come back monthly, or when more are bought, so asking sooner is of no use. */
    private static final Duration ASK_AGAIN = Duration.ofMinutes(2);

    private static final String HELIUS_TEXT = "max usage reached";
    private static final String USED_UP = "the plan's credits are used up (" + HELIUS_TEXT
            + "); they reset monthly, so buy more or use another provider";

    private Credits() {}

    /** The same failure, unless it means that the credits are used up. */
    public static ServiceException recognise(ServiceException failure) {
        return areUsedUp(failure)
                ? new ServiceException(ServiceException.Kind.RATE_LIMITED, USED_UP, ASK_AGAIN)
                : failure;
    }

    public static boolean areUsedUp(ServiceException failure) {
        return failure.getMessage().toLowerCase(Locale.ROOT).contains(HELIUS_TEXT);
    }
}
