package dev.harrier.sniper.recording.internal;

import dev.harrier.sniper.Filter;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.strategy.internal.SettingFilter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A recording's first line.
 *
 * @param at when the run began, in epoch milliseconds
 * @param follow how long after its launch a coin's trades are recorded
 * @param settings those that decisions depend on, by the command's names. None is secret
 * @param filters their names, in the order they were asked. Where no setting describes one, its rulings are recorded
 */
public record Header(long at, Duration follow, Map<String, String> settings, List<String> filters) {
    static final String FORMAT = "harrier-recording";
    static final int VERSION = 1;

    /** No coin is followed for less than the time that it may be watched. */
    public static Header of(long at, Duration follow, EntryRules rules, BuySettings order) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(
                "MIN_MARKET_CAP_USD",
                rules.minMarketCapUsd().stripTrailingZeros().toPlainString());
        settings.put("MARKET_CAP_BASIS", rules.basis().name().toLowerCase(Locale.ROOT));
        settings.put("COLLECTION_WINDOW_SECS", seconds(rules.collectionWindow()));
        settings.put("MONITORING_WINDOW_SECS", seconds(rules.monitoringWindow()));
        if (order.buyer() != null) {
            settings.put("BUYER_ADDRESS", order.buyer().toString());
        }
        settings.put("BUY_AMOUNT_LAMPORTS", Long.toString(order.budget()));
        settings.put("SLIPPAGE_BPS", Long.toString(order.slippageBps()));
        settings.put("PRIORITY_FEE_MICROLAMPORTS", order.autoFee() ? "auto" : Long.toString(order.priorityFee()));
        if (order.autoFee()) {
            settings.put("MAX_PRIORITY_FEE_MICROLAMPORTS", Long.toString(order.priorityFee()));
        }

        for (Filter filter : rules.filters()) {
            if (filter instanceof SettingFilter setting) {
                settings.put(setting.name(), setting.value());
            }
        }
        return new Header(
                at,
                Duration.ofMillis(Math.max(follow.toMillis(), rules.horizon())),
                settings,
                rules.filters().stream().map(Filter::name).toList());
    }

    private static String seconds(Duration window) {
        return BigDecimal.valueOf(window.toMillis(), 3).stripTrailingZeros().toPlainString();
    }
}
