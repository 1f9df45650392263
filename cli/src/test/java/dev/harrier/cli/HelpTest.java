package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    private final Terminal terminal = new Terminal(Path.of("."));

    @ParameterizedTest
    @ValueSource(strings = {"demo", "snipe", "settings", "history", "decode", "latency", "simulator"})
    void everyCommandIsListedAndHasAnExample(String command) {
        Terminal.Command help = terminal.run(command, "--help");
        assertThat(help.exitCode()).isZero();
        assertThat(help.out()).containsSubsequence("Usage: harrier " + command, "Example", "harrier " + command);
        assertThat(terminal.run("--help").out()).contains("  " + command + " ");
    }

    @ParameterizedTest
    @CsvSource({
        "snip,Did you mean",
        "settings --helius-api-key=hush-hush,secrets have no flag",
        "demo --duration soon,such as 90s"
    })
    void aUsageErrorNamesItsRemedy(String typed, String remedy) {
        Terminal.Command wrong = terminal.run(typed.split(" "));
        assertThat(wrong.exitCode()).isEqualTo(2);
        assertThat(wrong.err()).contains(remedy).doesNotContain("hush-hush");
    }
}
