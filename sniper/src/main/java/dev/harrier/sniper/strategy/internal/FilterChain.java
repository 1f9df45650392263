package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.WalletSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the filters about a coin, in their order. */
final class FilterChain {
    /**
     * A verdict other than a pass, and the filter that gave it.
     *
     * @param limit null unless that is a filter on a signal
     */
    record Objection(
            String filter, boolean forGood, @Nullable SignalLimit limit) {}

    private final Market market;
    private final @Nullable WalletSet followed;

    private final List<Filter> filters;

    /** Read once, so that nothing but {@link Filter#judge} runs a user's code during a decision. */
    private final List<String> names;

    /** For each filter, its limit if the chain's own signals are all that it needs. Those are asked directly, which is quicker. */
    private final @Nullable SignalLimit[] limits;

    private final BiConsumer<String, String> warnings;
    private final Set<String> broken = new HashSet<>();
    private long buys;

    /** @param warnings takes a code and a message */
    FilterChain(Market market, List<Filter> filters, BiConsumer<String, String> warnings) {
        this.market = market;
        this.followed = filters.stream()
                .flatMap(filter ->
                        Stream.ofNullable(filter instanceof SettingFilter setting ? setting.followed() : null))
                .map(SignalLimit.Followed::wallets)
                .findFirst()
                .orElse(null);
        this.filters = filters;
        this.names = filters.stream().map(Filter::name).toList();
        this.warnings = warnings;
        this.limits = filters.stream()
                .map(filter ->
                        filter instanceof SettingFilter setting && setting.followed() == null ? setting.limit() : null)
                .toArray(SignalLimit[]::new);
    }

    Signals signals(TrackedCoin coin) {
        return market.signals(coin, followed);
    }

    void countBuy() {
        buys++;
    }

    /**
     * The first filter that skips the coin, or else the first that has it wait, or else null.
     *
     * @param valuation null at launch
     */
    @Nullable
    Objection objection(TrackedCoin coin, SniperEvent.@Nullable Valuation valuation) {
        Objection waiting = null;
        Candidate candidate = new CoinCandidate(market, coin, followed, Optional.ofNullable(valuation), buys);
        Signals signals = valuation == null ? null : signals(coin);
        for (int i = 0; i < limits.length; i++) {
            SignalLimit limit = limits[i];
            Filter.Verdict verdict = limit == null || signals == null ? ask(i, candidate) : limit.judge(signals);
            if (verdict == Filter.Verdict.SKIP) {
                return objection(i, true);
            }
            if (verdict == Filter.Verdict.WAIT && waiting == null) {
                waiting = objection(i, false);
            }
        }
        return waiting;
    }

    private Objection objection(int filter, boolean forGood) {
        return new Objection(
                names.get(filter),
                forGood,
                filters.get(filter) instanceof SettingFilter setting ? setting.limit() : null);
    }

    private Filter.Verdict ask(int filter, Candidate coin) {
        try {
            return Objects.requireNonNull(filters.get(filter).judge(coin));
        } catch (
                Throwable
                        e) { // an Error too: a failed assertion, a missing class, or a regular expression that gives up
            if (broken.add(names.get(filter))) {
                warnings.accept(
                        "filter",
                        "The filter " + names.get(filter) + " threw "
                                + e.getClass().getSimpleName() + ". A coin that it cannot judge is skipped.");
            }
            return Filter.Verdict.SKIP;
        }
    }
}
