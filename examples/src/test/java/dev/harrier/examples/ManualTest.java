package dev.harrier.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's Java is the examples', so it compiles and runs. */
class ManualTest {
    private static final Pattern QUOTE = Pattern.compile("(?s)(?<=```java\n).*?(?=```)");

    private final Map<String, String> examples = read("examples/src/main/java/dev/harrier/examples", "[A-Z].*\\.java");
    private final List<String> quotes = read("docs", ".*\\.md").values().stream()
            .flatMap(page -> QUOTE.matcher(page).results())
            .map(MatchResult::group)
            .toList();

    /** Files by name, without their indentation. */
    private static Map<String, String> read(String folder, String names) {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.list(Prerequisites.root().resolve(folder))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString();
                if (name.matches(names)) {
                    texts.put(name, Files.readString(file).replaceAll("(?m)^ +", ""));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return texts;
    }

    @Test
    void everyQuoteIsFromAnExample() {
        String sources = String.join("", examples.values());
        assertThat(quotes)
                .isNotEmpty()
                .filteredOn(quote -> !sources.contains(quote))
                .isEmpty();
    }

    @Test
    void everyExampleIsQuoted() {
        assertThat(examples.keySet())
                .isNotEmpty()
                .filteredOn(name -> quotes.stream().noneMatch(examples.get(name)::contains))
                .isEmpty();
    }

    @Test
    void theUnitIsQuotedWhole() {
        assertThat(read("docs", "service.md").get("service.md"))
                .contains(read("cli/src/archive", "harrier.service").get("harrier.service"));
    }
}
