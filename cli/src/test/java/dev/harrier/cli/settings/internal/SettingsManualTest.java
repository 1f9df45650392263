package dev.harrier.cli.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.internal.DotEnv;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the settings page and {@code .env.example} to the code. */
class SettingsManualTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| (`[A-Z].*?) \\|(.*?)\\|(.*)\\|$");
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
    private static final List<String> NAMES =
            Arrays.stream(Setting.values()).map(Setting::name).toList();

    private record Row(String byDefault, String meaning) {}

    private static String read(String file) throws IOException {
        return Files.readString(Prerequisites.root().resolve(file));
    }

    private static Map<String, Row> page() throws IOException {
        Map<String, Row> rows = new HashMap<>();
        ROW.matcher(read("docs/settings.md"))
                .results()
                .forEach(row -> QUOTED.matcher(row.group(1))
                        .results()
                        .forEach(name ->
                                rows.put(name.group(1), new Row(row.group(2).strip(), row.group(3)))));
        return rows;
    }

    @Test
    void thePageListsEverySettingAndNoOther() throws IOException {
        assertThat(page().keySet())
                .filteredOn(name -> !name.startsWith("FEED_<NAME>_"))
                .containsExactlyInAnyOrderElementsOf(NAMES);
    }

    @ParameterizedTest
    @EnumSource
    void thePageHasItsDefaultItsOtherNamesAndWhetherItIsSecret(Setting setting) throws IOException {
        Row row = page().get(setting.name());
        if (setting.byDefault == null) {
            assertThat(row.byDefault()).doesNotStartWith("`");
        } else {
            assertThat(row.byDefault()).isEqualTo("`" + setting.byDefault + "`");
        }
        assertThat(setting.names())
                .allMatch(name -> name.equals(setting.name()) || row.meaning().contains("`" + name + "`"));
        assertThat(row.meaning().startsWith(" Secret.")).isEqualTo(setting.kind == Setting.Kind.SECRET);
    }

    @Test
    void theExampleHasEverySettingAndChangesOnlyWhatANewcomerWants() throws IOException {
        String example = read(".env.example");
        assertThat(Pattern.compile("(?m)^(\\w+)=").matcher(example).results().map(line -> line.group(1)))
                .containsExactlyInAnyOrderElementsOf(NAMES);
        Map<String, String> changed =
                new HashMap<>(DotEnv.parse(example, Map.of()).values());
        changed.entrySet().removeIf(set -> set.getValue().equals(Setting.valueOf(set.getKey()).byDefault));
        assertThat(changed)
                .isEqualTo(Map.of(
                        "MARKET_CAP_BASIS",
                        "price",
                        "COLLECTION_WINDOW_SECS",
                        "0",
                        "SKIP_MAYHEM",
                        "true",
                        "PAPER",
                        "true",
                        "BUY_AMOUNT_SOL",
                        "0.1"));
    }
}
