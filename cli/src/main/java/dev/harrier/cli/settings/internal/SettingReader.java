package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.SettingSources.Value;
import dev.harrier.transport.internal.Printable;
import dev.harrier.transport.internal.Redactor;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads settings one at a time. It notes each one's value as it may be shown, and gathers the faults. */
public final class SettingReader {
    private static final String UNSET = "-";

    private final SettingSources sources;
    /** By setting: its name, its value as it may be shown, and its source. */
    private final Map<String, List<String>> rows = new LinkedHashMap<>();

    public SettingReader(SettingSources sources) {
        this.sources = sources;
    }

    public List<List<String>> rows() {
        return List.copyOf(rows.values());
    }

    SettingSources sources() {
        return sources;
    }

    /** A fault of several settings together. */
    void fault(String message) {
        sources.fault(message);
    }

    /** Shows a value that follows from other settings. */
    void show(String name, String value, String source) {
        rows.put(name, List.of(name, value, source));
    }

    /** Shows a setting that has been read by another value. */
    void showAs(Setting setting, String value) {
        rows.computeIfPresent(setting.name(), (name, row) -> List.of(name, value, row.get(2)));
    }

    /** Either function refuses the value with an {@link IllegalArgumentException} that says what is expected. */
    public <T> @Nullable T read(Setting setting, Function<String, T> parse, Consumer<T> use) {
        return read(setting, text -> {
            T value = parse.apply(text);
            use.accept(value);
            return value;
        });
    }

    public <T> @Nullable T read(Setting setting, Function<String, T> parse) {
        return read(setting.kind, setting.byDefault, parse, setting.names());
    }

    /** Returns null if the setting is unset or at fault. */
    public <T> @Nullable T read(
            Setting.Kind kind, @Nullable String byDefault, Function<String, T> parse, String... names) {
        Value value = sources.find(names);
        String text = value == null ? byDefault : value.text();
        String source = value == null
                ? "default"
                : value.source() + (value.name().equals(names[0]) ? "" : ", as " + value.name());
        show(names[0], UNSET, source);
        if (text == null) {
            return null;
        }
        try {
            T parsed = parse.apply(text);
            String shown = kind == Setting.Kind.SECRET
                    ? Redactor.MASK
                    : parsed instanceof URI url ? Redactor.url(url) : Printable.of(text);
            show(names[0], shown, source);
            return parsed;
        } catch (IllegalArgumentException e) {
            boolean quotable = kind == Setting.Kind.PLAIN && Parse.isQuotable(text);
            sources.fault(value + ": " + e.getMessage() + (quotable ? "; found \"" + Printable.of(text) + "\"" : ""));
            show(names[0], "(invalid)", source);
            return null;
        }
    }
}
