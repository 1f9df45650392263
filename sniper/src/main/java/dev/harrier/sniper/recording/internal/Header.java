package dev.harrier.sniper.recording.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.strategy.internal.SettingFilter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A recording's first line.
 *
 * @param at when the run began, in epoch milliseconds
 * @param follow how long after its launch a coin's trades are recorded
 * @param settings those that decisions depend on, by the command's names. None is secret
 * @param filters their names, in the order they were asked. Where no setting describes one, its verdicts are recorded
 * @param pools whether it follows graduated coins, and says when it stops following a coin. Older recordings do neither
 */
public record Header(long at, Duration follow, Map<String, String> settings, List<String> filters, boolean pools) {
    static final String FORMAT = "harrier-recording";
    static final int VERSION = 1;

    /** No coin is followed for less than the time that it may be watched. */
    public static Header of(long at, Duration follow, EngineSettings engine) {
        EntryRules rules = engine.rules();
        BuySettings order = engine.order();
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

        if (order.tipLamports() > 0) {
            settings.put("TIP_LAMPORTS", Long.toString(order.tipLamports()));
            settings.put("TIP_TO", order.tipTo().stream().map(Address::toString).collect(Collectors.joining(",")));
        }
        if (engine.paper() != null) {
            describe(engine.paper(), settings);
        }
        for (Filter filter : rules.filters()) {
            if (filter instanceof SettingFilter setting) {
                settings.put(setting.name(), setting.value());
                Optional.ofNullable(setting.followed()).ifPresent(list -> settings.put("FOLLOW_WALLETS", list.text()));
            }
        }
        return new Header(
                at,
                Duration.ofMillis(Math.max(follow.toMillis(), rules.horizon())),
                settings,
                rules.filters().stream().map(Filter::name).toList(),
                true);
    }

    /** The filters that no setting describes. */
    public List<String> ownFilters() {
        return filters.stream().filter(name -> !settings.containsKey(name)).toList();
    }

    /** Whether these settings would ask the filters about the same coins, at the same moments, as the recorded ones. */
    public boolean hasRulesOf(EngineSettings engine) {
        return entryRules(of(at, follow, engine).settings, engine).equals(entryRules(settings, engine));
    }

    private Map<String, String> entryRules(Map<String, String> all, EngineSettings engine) {
        Map<String, String> rules = new HashMap<>(all);
        rules.keySet()
                .removeIf(name -> !name.matches("MIN_MARKET_CAP_USD|MARKET_CAP_BASIS|FOLLOW_WALLETS|\\w+_WINDOW_SECS")
                        && !filters.contains(name)
                        && engine.rules().filters().stream()
                                .noneMatch(filter -> filter.name().equals(name)));
        return rules;
    }

    private static void describe(PaperTrading paper, Map<String, String> settings) {
        BiConsumer<String, @Nullable Object> put = (name, value) -> {
            if (value != null) {
                settings.put(name, value.toString());
            }
        };
        put.accept("PAPER", true);
        put.accept("DELAY_SLOTS", paper.delaySlots());
        if (!paper.hasUsualExits()) {
            put.accept("TAKE_PROFIT", Objects.requireNonNullElse(percent(paper.takeProfit()), "off"));
            put.accept("STOP_LOSS", percent(paper.stopLoss()));
            put.accept("MAX_HOLD", paper.maxHold() == null ? null : seconds(paper.maxHold()) + "s");
            put.accept("TRAILING_STOP", percent(paper.trailingStop()));
            put.accept("TRAILING_START", percent(paper.trailingStart()));
            put.accept(
                    "TAKE_PROFIT_LADDER",
                    paper.ladder().isEmpty()
                            ? null
                            : paper.ladder().stream()
                                    .map(rung -> percent(rung.share()) + "@" + percent(rung.gain()))
                                    .collect(Collectors.joining("+")));
        }
        put.accept("SELL_ON_CREATOR_SELL", paper.sellOnCreatorSell() ? true : null);
        put.accept("SELL_AT_GRADUATION", paper.sellAtGraduation() ? true : null);
        put.accept(
                "PAPER_BALANCE_SOL",
                paper.balanceLamports() == null
                        ? null
                        : BigDecimal.valueOf(paper.balanceLamports(), 9)
                                .stripTrailingZeros()
                                .toPlainString());
        put.accept("MAX_POSITIONS", paper.maxPositions());
    }

    private static @Nullable String percent(@Nullable BigDecimal share) {
        return share == null
                ? null
                : share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    private static String seconds(Duration window) {
        return BigDecimal.valueOf(window.toMillis(), 3).stripTrailingZeros().toPlainString();
    }
}
