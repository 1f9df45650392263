package dev.harrier.cli.internal;

import dev.harrier.sniper.event.internal.ProviderUsage;
import java.util.Locale;

/** What a run costs, in a line. */
public final class UsageText {
    private UsageText() {}

    public static String of(ProviderUsage usage) {
        double days = usage.freePlanDays();
        return Amounts.bytes(Math.round(usage.bytesPerHour())) + " and "
                + Amounts.count(Math.round(usage.callsPerHour()), "call") + " an hour; at Helius "
                + Amounts.count(Math.round(usage.creditsPerDay()), "credit") + " a day"
                + (days > 31
                        ? ", within a free plan"
                        : String.format(Locale.ROOT, ", so a free plan lasts %.1f days", days));
    }
}
