package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources.Value;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.strategy.internal.NamePattern;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
        readSwitch(Setting.SKIP_MAYHEM, Filters.skipMayhem());
        read(Setting.MAX_BUYS, text -> Parse.whole(text, "a whole number of buys"), Filters::maxBuys);
        readSignals();
        readFollowed();
        return List.copyOf(filters);
    }

    private void readSignals() {
        read(Setting.MAX_CREATOR_HOLDING, FilterSettings::share, Filters::maxCreatorHolding);
        readSwitch(Setting.SKIP_CREATOR_SOLD, Filters.skipCreatorSold());
        read(Setting.MAX_TOP10_HOLDING, FilterSettings::share, Filters::maxTop10Holding);
        read(Setting.MIN_HOLDERS, text -> Parse.whole(text, "a whole number of wallets"), Filters::minHolders);
        read(Setting.MAX_SNIPER_HOLDING, FilterSettings::share, Filters::maxSniperHolding);
        read(Setting.MAX_BUNDLE_BOUGHT, FilterSettings::share, Filters::maxBundleBought);
        read(Setting.MIN_VOLUME_SOL, Parse::sol, Filters::minVolume);
        read(Setting.MAX_TRADES, text -> Parse.whole(text, "a whole number of trades"), Filters::maxTrades);
        read(
                Setting.MAX_CREATOR_LAUNCHES,
                text -> Parse.whole(text, "a whole number of coins"),
                Filters::maxCreatorLaunches);
        readSwitch(Setting.SKIP_COPYCATS, Filters.skipCopycats());
    }

    /** A recorded minimum goes when its list is cleared. */
    private void readFollowed() {
        Set<Address> wallets = reader.read(Setting.FOLLOW_WALLETS, creators::followed);
        Value minimum = reader.sources().find(Setting.MIN_FOLLOWED.names());
        boolean unlisted = reader.sources().find(Setting.FOLLOW_WALLETS.names()) == null;
        reader.read(Setting.MIN_FOLLOWED, text -> Parse.whole(text, "a whole number of wallets"), least -> {
            if (wallets != null) {
                filters.add(creators.following(wallets, least));
            } else if (unlisted
                    && least > 0
                    && minimum != null
                    && !minimum.source().equals(SettingFlags.RECORDING)) {
                throw new IllegalArgumentException("expected FOLLOW_WALLETS beside it, or no coin would be bought");
            }
        });
        if (wallets != null) {
            reader.showAs(Setting.FOLLOW_WALLETS, Amounts.count(wallets.size(), "wallet"));
            if (minimum == null) {
                filters.add(creators.following(wallets, 1));
                reader.show(Setting.MIN_FOLLOWED.name(), "1", "default");
            }
        }
    }

    private static BigDecimal share(String text) {
        return PaperSettings.share(text, "a share from 0% to 100%");
    }

    private void readSwitch(Setting setting, Filter filter) {
        if (Objects.equals(reader.read(setting, Parse::bool), true)) {
            filters.add(filter);
        }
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
