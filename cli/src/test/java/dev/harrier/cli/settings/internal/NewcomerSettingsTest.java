package dev.harrier.cli.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings as someone types them who has not read the manual. */
class NewcomerSettingsTest {
    @TempDir
    Path folder;

    private Terminal.Command run(String dotEnv, String words) throws IOException {
        Files.writeString(folder.resolve(".env"), dotEnv.replace(" & ", "\n"));
        return new Terminal(folder).run(words.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BUY_AMOUNT_SOL=0.5                                 | settings                            | 500000000 | false
            BUY_AMOUNT_LAMPORTS=2000                           | settings --buy-amount-sol 0.25      | 250000000 | false
            BUY_AMOUNT_SOL=0.5                                 | settings --buy-amount-lamports 3000 | 3000      | false
            BUY_AMOUNT_SOL=0.5 & BUY_LAMPORTS=500000000        | settings                            | 500000000 | false
            BUY_AMOUNT_SOL=0.5 & BUY_AMOUNT_LAMPORTS=100000000 | settings                            | 500000000 | true
            """)
    void theBudgetMayBeInSol(String dotEnv, String words, long lamports, boolean warned) throws IOException {
        Terminal.Command settings = run(dotEnv, words);
        assertThat(settings.out()).containsPattern("BUY_AMOUNT_LAMPORTS +" + lamports + " ");
        assertThat(settings.err().contains("differ")).isEqualTo(warned);
    }

    @ParameterizedTest
    @ValueSource(strings = {"100000000", "0,5", "0", "half"})
    void anAmountThatIsNoSolIsRefused(String typed) throws IOException {
        Terminal.Command settings = run("BUY_AMOUNT_SOL=" + typed, "settings");
        assertThat(settings.exitCode()).isEqualTo(2);
        assertThat(settings.err()).contains("BUY_AMOUNT_SOL (.env): expected");
    }

    @ParameterizedTest
    @CsvSource({
        "BUY_AMOUNT,BUY_AMOUNT_SOL",
        "PRIVATE_KEY,BUYER_KEYPAIR",
        "slippage,SLIPPAGE_BPS",
        "RPC_ENDPOINT,RPC_URL"
    })
    void anotherBotsNameGetsOursAndItsValueIsNotShown(String theirs, String ours) throws IOException {
        Terminal.Command settings = run(theirs + "=hush", "settings");
        assertThat(settings.err()).contains(theirs + " is not a setting", "Did you mean " + ours);
        assertThat(settings.out() + settings.err()).doesNotContain("hush");
    }

    @Test
    void aNameFilterThatMatchesEverythingGetsAWarning() throws IOException {
        assertThat(run("EXCLUDE_NAME=(llama|)", "settings").err()).contains("EXCLUDE_NAME (.env) matches every coin");
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "None", "OFF", "disabled"})
    void theJournalIsTurnedOffByAnyWordForThat(String word) throws IOException {
        assertThat(run("JOURNAL=" + word, "history").err()).contains("is off");
    }

    @Test
    void aRecordedListIsThePatternThatItsRunWentByAndATypedOneIsAList() throws IOException {
        Path released = Prerequisites.root().resolve("sniper/src/test/resources/recordings/version-1.jsonl.gz");
        String recording = TextFiles.text(TextFiles.bytes(released, 64 << 20));
        Files.writeString(
                folder.resolve("old"), recording.replaceFirst("\"settings\":\\{", "$0\"INCLUDE_NAME\":\"none, .\","));

        assertThat(run("", "replay old --json").json("eligible")).isEmpty();
        assertThat(new Terminal(folder)
                        .run("replay", "old", "--json", "--include-name", "none, .")
                        .json("eligible"))
                .isNotEmpty();
    }
}
