package dev.harrier.outputs.alerts.internal;

import dev.harrier.sniper.SniperEvent;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The types of event that a user wants alerts of. */
public record AlertEvents(Set<String> types) {
    /** Not an event of the sniper's: decisions have waited for long, or the run has failed. */
    static final String OUTAGE = "outage";

    /** The other types come many times a second. */
    private static final List<String> ALLOWED = List.of(
            "buy",
            "position",
            "gap",
            OUTAGE,
            "launch",
            "eligible",
            "simulation",
            "sell",
            "fill",
            "skipped",
            "expired",
            "graduated",
            "ready",
            "connection",
            "warning",
            "summary");

    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final ClassValue<String> TYPE = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> kind) {
            return kind.getSimpleName().toLowerCase(Locale.ROOT);
        }
    };

    public static final AlertEvents DEFAULT = new AlertEvents(Set.of("buy", "position", "gap", OUTAGE));

    public AlertEvents {
        if (types.isEmpty() || !ALLOWED.containsAll(types)) {
            throw new IllegalArgumentException("expected some of " + String.join(", ", ALLOWED));
        }
        types = Set.copyOf(types);
    }

    /** Words with anything between them, in any case, singular or plural. */
    public static AlertEvents parse(String text) {
        return new AlertEvents(WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(word -> word.group().replaceFirst("(?<=ch)es$|s$", ""))
                .collect(Collectors.toSet()));
    }

    boolean includes(SniperEvent event) {
        return types.contains(TYPE.get(event.getClass()));
    }
}
