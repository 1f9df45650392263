package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources.Value;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.strategy.internal.NamePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the filters' settings into filters, in the order they are asked. */
final class FilterSettings {
    private final CreatorFilters creators;
    private final SettingReader reader;
    private final List<Filter> filters = new ArrayList<>();

    private FilterSettings(CreatorFilters creators, SettingReader reader) {
        this.creators = creators;
        this.reader = reader;
    }

    static List<Filter> read(CreatorFilters creators, SettingReader reader, EntryRules rules) {
        return new FilterSettings(creators, reader).read(rules);
    }

    private List<Filter> read(EntryRules rules) {
        readNames(Setting.INCLUDE_NAME, NamePattern::including);
        readNames(Setting.EXCLUDE_NAME, NamePattern::excluding);
        readCreators(Setting.ALLOW_CREATORS, creators::allowing);
        readCreators(Setting.BLOCK_CREATORS, creators::blocking);
        Long least = read(Setting.MIN_CREATOR_BUY_SOL, Parse::sol, Filters::minCreatorBuy);
        read(Setting.MAX_CREATOR_BUY_SOL, Parse::sol, most -> {
            if (least != null && most < least) {
                throw new IllegalArgumentException("expected no less than MIN_CREATOR_BUY_SOL");
            }
            return Filters.maxCreatorBuy(most);
        });
        read(Setting.MIN_BUYERS, text -> Parse.whole(text, "a whole number of wallets"), Filters::minBuyers);
        read(Setting.MAX_MARKET_CAP_USD, Parse::dollars, most -> {
            if (most.compareTo(rules.minMarketCapUsd()) < 0) {
                throw new IllegalArgumentException("expected no less than MIN_MARKET_CAP_USD");
            }
            return Filters.maxMarketCapUsd(most, rules.basis());
        });
        if (Objects.equals(reader.read(Setting.SKIP_MAYHEM, Parse::bool), true)) {
            filters.add(Filters.skipMayhem());
        }
        read(Setting.MAX_BUYS, text -> Parse.whole(text, "a whole number of buys"), Filters::maxBuys);
        return List.copyOf(filters);
    }

    /** A recording has the very expression that its run went by, which must not be taken for a list. */
    private void readNames(Setting setting, Function<NamePattern, Filter> filter) {
        Value given = reader.sources().find(setting.names());
        boolean recorded = given != null && given.source().equals(SettingFlags.RECORDING);
        NamePattern names = read(setting, recorded ? NamePattern::ofRegex : NamePattern::parse, filter);
        if (names != null && !recorded) {
            names.warning().ifPresent(warning -> reader.sources().notice(given + " " + warning + "."));
        }
    }

    private void readCreators(Setting setting, Function<String, CreatorFilters.Listed> parse) {
        CreatorFilters.Listed listed = read(setting, parse, CreatorFilters.Listed::filter);
        if (listed != null) {
            reader.showAs(setting, Amounts.count(listed.creators(), "creator"));
        }
    }

    private <T> @Nullable T read(Setting setting, Function<String, T> parse, Function<T, Filter> filter) {
        return reader.read(setting, parse, value -> filters.add(filter.apply(value)));
    }
}
