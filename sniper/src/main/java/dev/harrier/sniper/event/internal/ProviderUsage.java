package dev.harrier.sniper.event.internal;

import dev.harrier.sniper.SniperEvent;
import java.time.Duration;

/**
 * What a run asks of its providers, and what Helius would charge for that. Its prices are those of November 2026: a credit
 * for each call, and two for each 0.1 MB that is streamed.
 */
public record ProviderUsage(double bytesPerHour, double callsPerHour) {
    private static final double CREDITS_PER_BYTE = 2 / 100_000.0;
    private static final double FREE_CREDITS_A_MONTH = 1_000_000;

    public static ProviderUsage of(long bytes, long calls, Duration time) {
        double hours = Math.max(1, time.toMillis()) / 3_600_000.0;
        return new ProviderUsage(bytes / hours, calls / hours);
    }

    public static ProviderUsage of(SniperEvent.Summary summary) {
        return of(
                summary.feeds().stream()
                        .mapToLong(SniperEvent.FeedSummary::bytes)
                        .sum(),
                summary.rpcCalls(),
                summary.ran());
    }

    public double creditsPerDay() {
        return 24 * (callsPerHour + bytesPerHour * CREDITS_PER_BYTE);
    }

    /** How long a month's credits of the free plan would last; infinite if none is used. */
    public double freePlanDays() {
        return FREE_CREDITS_A_MONTH / creditsPerDay();
    }
}
