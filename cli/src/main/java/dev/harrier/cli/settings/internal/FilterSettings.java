package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Parse;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.strategy.internal.EntryRules;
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
        read(Setting.INCLUDE_NAME, text -> text, Filters::includeName);
        read(Setting.EXCLUDE_NAME, text -> text, Filters::excludeName);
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
