package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.settings.internal.Setting;
import dev.harrier.transport.internal.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads {@code --sweep NAME=a,b,c}. */
final class Sweep {
    private static final int MOST_VARIANTS = 256;

    private Sweep() {}

    /** Every combination of the values, each by its setting's name. With no sweep there is one, and it is empty. */
    static List<Map<String, String>> variants(List<String> sweeps) {
        List<Map<String, String>> variants = List.of(Map.of());
        for (String sweep : sweeps) {
            String[] parts = sweep.split("=", 2);
            if (parts.length < 2) {
                throw CommandFailure.usage("--sweep expects NAME=a,b,c, such as MIN_MARKET_CAP_USD=8000,12000.");
            }
            String name = name(parts[0]);
            List<String> values =
                    Arrays.stream(parts[1].split(",", -1)).map(String::strip).toList();
            if (variants.get(0).containsKey(name)) {
                throw CommandFailure.usage("--sweep names " + name + " twice. Give all its values in one.");
            }
            if (values.stream().anyMatch(value -> value.matches("0\\d\\d"))) {
                throw CommandFailure.usage("--sweep takes commas between values, so write 8000 and not 8,000.");
            }
            if ((long) variants.size() * values.size() > MOST_VARIANTS) {
                throw CommandFailure.usage(
                        "--sweep makes more than " + MOST_VARIANTS + " combinations. Try fewer at a time.");
            }
            variants = variants.stream()
                    .flatMap(variant -> values.stream().map(value -> with(variant, name, value)))
                    .toList();
        }
        return variants;
    }

    /** As a setting or as a flag. */
    private static String name(String typed) {
        String name = typed.strip().replaceFirst("^--", "").replace('-', '_').toUpperCase(Locale.ROOT);
        List<String> known = new ArrayList<>();
        for (Setting setting : Setting.STRATEGY) {
            if (List.of(setting.names()).contains(name)) {
                return setting.name();
            }
            known.add(setting.name());
        }
        if (!known.contains(name)) {
            throw CommandFailure.usage(
                    "--sweep does not know " + Printable.of(name, 40) + ". It takes " + String.join(", ", known) + ".");
        }
        return name;
    }

    private static Map<String, String> with(Map<String, String> variant, String name, String value) {
        Map<String, String> longer = new LinkedHashMap<>(variant);
        longer.put(name, value);
        return longer;
    }
}
