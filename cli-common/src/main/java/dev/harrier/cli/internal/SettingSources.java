package dev.harrier.cli.internal;

import dev.harrier.transport.internal.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Where settings come from, strongest first: flags, the environment, a {@code .env} file. Empty means unset. */
public final class SettingSources {
    private static final int MAX_FILE_BYTES = 1 << 20;

    /** @param name the one of its names that it was set by */
    public record Value(String name, String text, String source) {
        @Override
        public String toString() {
            return name + " (" + source + ")";
        }
    }

    private record Layer(String source, Map<String, String> values, boolean isFile) {
        Layer(String source, Map<String, String> values) {
            this(source, values, false);
        }

        String text(String name) {
            return TextFiles.strip(values.getOrDefault(name, ""));
        }
    }

    private final List<Layer> layers = new ArrayList<>();
    private final Set<String> faults = new LinkedHashSet<>();
    private final Set<String> notices = new LinkedHashSet<>();

    /** @param envFile null for the {@code .env} of the working folder, which need not exist */
    public SettingSources(Console console, Map<String, String> flags, @Nullable String envFile) {
        this(console, flags);
        if (envFile != null || Files.isRegularFile(console.path(".env"))) {
            addFile(console, Objects.requireNonNullElse(envFile, ".env"));
        }
    }

    private SettingSources(List<Layer> layers) {
        this.layers.addAll(layers);
    }

    private SettingSources(Console console, Map<String, String> flags) {
        layers.add(new Layer("flag", flags));
        layers.add(new Layer("environment", console.environment()));
    }

    /** Flags over a command's own values, with no environment and no file. An empty flag clears such a value. */
    public static SettingSources ofFlags(Map<String, String> flags, String source, Map<String, String> values) {
        return new SettingSources(List.of(new Layer("flag", flags), new Layer(source, values))).withFlags(Map.of());
    }

    /** The environment alone. */
    public static SettingSources ofEnvironment(Console console) {
        return new SettingSources(console, Map.of());
    }

    /** Sources over other values, such as a recording's. Those take the place of a {@code .env} that was not asked for. */
    public static SettingSources over(
            String source,
            Map<String, String> values,
            Console console,
            Map<String, String> flags,
            @Nullable String envFile) {
        SettingSources sources = new SettingSources(console, flags);
        if (envFile != null) {
            sources.addFile(console, envFile);
        }
        sources.layers.add(new Layer(source, values));
        return sources.withFlags(Map.of());
    }

    /** For sources made by {@link #over}: the same with more flags, and no file read again. An empty flag clears the other source's value. */
    public SettingSources withFlags(Map<String, String> more) {
        SettingSources varied = new SettingSources(layers);
        varied.faults.addAll(faults);
        varied.notices.addAll(notices);
        Map<String, String> flags = new HashMap<>(layers.get(0).values());
        flags.putAll(more);
        varied.layers.set(0, new Layer("flag", flags));
        Layer lowest = layers.get(layers.size() - 1);
        Map<String, String> kept = new HashMap<>(lowest.values());
        kept.keySet().removeAll(flags.keySet());
        varied.layers.set(layers.size() - 1, new Layer(lowest.source(), kept));
        return varied;
    }

    private void addFile(Console console, String name) {
        try {
            DotEnv dotEnv = DotEnv.parse(
                    TextFiles.text(TextFiles.bytes(console.path(name), MAX_FILE_BYTES)), console.environment());
            dotEnv.faults().forEach(fault -> faults.add(name + ", " + fault));
            dotEnv.notices().forEach(notice -> notices.add(name + ": " + notice));
            layers.add(new Layer(name, dotEnv.values(), true));
        } catch (IOException e) {
            faults.add(TextFiles.shown(name) + ": cannot be read: " + e.getMessage());
        }
    }

    /** The strongest value of a setting that goes by these names, or null. */
    public @Nullable Value find(String... names) {
        for (Layer layer : layers) {
            List<Value> set = Arrays.stream(names)
                    .map(name -> new Value(name, layer.text(name), layer.source()))
                    .filter(value -> !value.text().isEmpty())
                    .toList();
            if (set.stream().map(Value::text).distinct().count() > 1) {
                notices.add(
                        set.get(0) + " and " + set.get(1).name() + " are one setting, and differ; the first counts");
            }
            if (!set.isEmpty()) {
                // Only here, because the file may also hold other programs' settings.
                if (layer.isFile() && !TextFiles.isDecoded(set.get(0).text())) {
                    faults.add(set.get(0) + ": " + TextFiles.NOT_UTF_8);
                }
                return set.get(0);
            }
        }
        return null;
    }

    /** The names that have a value, anywhere. */
    public SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>();
        layers.forEach(layer -> names.addAll(layer.values().keySet()));
        names.removeIf(
                name -> layers.stream().allMatch(layer -> layer.text(name).isEmpty()));
        return names;
    }

    /** Adds a notice for each name that is nearly, but not quite, one of these. */
    public void checkSpelling(Collection<String> known) {
        checkSpelling(known, Map.of());
    }

    /** @param elsewhere our name for each that other programs use */
    public void checkSpelling(Collection<String> known, Map<String, String> elsewhere) {
        for (String name : names()) {
            String upper = name.toUpperCase(Locale.ROOT);
            if (!known.contains(name)) {
                Optional.ofNullable(elsewhere.get(upper))
                        .or(() -> Spelling.nearest(upper, known))
                        .or(() -> known.stream()
                                .filter(right -> right.startsWith(name + "_") && right.length() - name.length() <= 5)
                                .findFirst())
                        .ifPresent(right -> notices.add(
                                Printable.of(name) + " is not a setting, and is ignored. Did you mean " + right + "?"));
            }
        }
    }

    /** Whether the first value's source is stronger than the second's. */
    public boolean outranks(Value first, Value second) {
        List<String> order = layers.stream().map(Layer::source).toList();
        return order.indexOf(first.source()) < order.indexOf(second.source());
    }

    public void notice(String message) {
        notices.add(message);
    }

    public void fault(String message) {
        faults.add(message);
    }

    /** Prints the notices, and then fails if there is any fault, with all of them. */
    public void report(Console console) {
        notices.forEach(console::warn);
        notices.clear();
        failOnFaults();
    }

    public void failOnFaults() {
        if (!faults.isEmpty()) {
            throw CommandFailure.usage("the settings have " + Amounts.count(faults.size(), "fault") + ":\n  "
                    + String.join("\n  ", faults));
        }
    }
}
