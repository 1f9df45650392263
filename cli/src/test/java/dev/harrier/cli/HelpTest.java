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
        assertThat(terminal.run("help").out()).contains("  " + command + " ");
        assertThat(terminal.run("help", command).out()).isEqualTo(help.out());
    }

    @ParameterizedTest
    @CsvSource({"version,--version", "help latency compare,latency compare --help", "help bron tx,bron tx --help"})
    void aWordDoesWhatItsFlagDoes(String words, String flag) {
        Terminal.Command command = terminal.run(words.split(" "));
        assertThat(command.exitCode()).isZero();
        assertThat(command.out())
                .isNotEmpty()
                .isEqualTo(terminal.run(flag.split(" ")).out());
    }

    @ParameterizedTest
    @CsvSource({
        "hsitory,history",
        "help snip,snipe",
        "sim,simulator",
        "snipe --slippage 5,--slippage-bps",
        "snipe --min_market_cap_usd 5,--min-market-cap-usd",
        "snipe -json,--json",
        "start,",
        "buy,",
        "status,",
        "snipe --silent,",
        "history --jump,"
    })
    void aSuggestionIsMadeOnlyWhenItIsClose(String typed, String meant) {
        Terminal.Command wrong = terminal.run(typed.split(" "));
        assertThat(wrong.exitCode()).isEqualTo(2);
        if (meant == null) {
            assertThat(wrong.err()).doesNotContain("Did you mean");
        } else {
            assertThat(wrong.err()).contains("Did you mean " + meant + "?");
        }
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
