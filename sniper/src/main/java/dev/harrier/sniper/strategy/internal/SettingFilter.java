package dev.harrier.sniper.strategy.internal;

import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import java.util.function.Function;

/**
 * A filter that one of the command's settings describes, so that a recording can name it and a replay rebuild it.
 *
 * @param name the setting's
 * @param value as the setting would be written
 */
public record SettingFilter(
        @Override String name, String value, @Override boolean needsTrades, Function<Candidate, Verdict> rule)
        implements Filter {
    public static final String SKIP_MAYHEM = "SKIP_MAYHEM";

    @Override
    public Verdict judge(Candidate coin) {
        return rule.apply(coin);
    }
}
