package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A filter that one of the command's settings describes, so that a recording can name it and a replay rebuild it.
 *
 * @param name the setting's
 * @param value as the setting would be written
 * @param limit null unless it is a filter on a signal
 */
public record SettingFilter(
        @Override String name,
        String value,
        @Override boolean needsTrades,
        Function<Candidate, Verdict> rule,
        @Nullable SignalLimit limit)
        implements Filter {
    public static final String SKIP_MAYHEM = "SKIP_MAYHEM";

    /** On no signal. */
    public SettingFilter(String name, String value, boolean needsTrades, Function<Candidate, Verdict> rule) {
        this(name, value, needsTrades, rule, null);
    }

    /** Null unless it is the filter on followed wallets. */
    public SignalLimit.@Nullable Followed followed() {
        return limit == null ? null : limit.followed();
    }

    @Override
    public Verdict judge(Candidate coin) {
        return rule.apply(coin);
    }
}
