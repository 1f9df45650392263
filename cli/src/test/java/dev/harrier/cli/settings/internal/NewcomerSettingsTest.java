package dev.harrier.cli.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.sniper.SniperException;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        "STOP_LOSS_PERCENT,STOP_LOSS",
        "JITO_TIP,TIP_LAMPORTS",
        "RPC_ENDPOINT,RPC_URL"
    })
    void anotherBotsNameGetsOursAndItsValueIsNotShown(String theirs, String ours) throws IOException {
        Terminal.Command settings = run(theirs + "=hush", "settings");
        assertThat(settings.err()).contains(theirs + " is not a setting", "Did you mean " + ours);
        assertThat(settings.out() + settings.err()).doesNotContain("hush");
    }

    @ParameterizedTest
    @ValueSource(strings = {"```json\n[%s]\n```\n", "// my wallet\n[%s] # keep safe", "[%s,\n]", "[%s];", "'[%s]',"})
    void aPastedKeyFileReadsAsACleanOneDoes(String shape) throws IOException {
        // The first key of RFC 8032: its secret half, then its public one.
        byte[] key = HexFormat.of()
                .parseHex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"
                        + "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
        String numbers = IntStream.range(0, key.length)
                .mapToObj(i -> Integer.toString(key[i] & 0xff))
                .collect(Collectors.joining(","));
        Files.writeString(folder.resolve("key.json"), shape.formatted(numbers));

        assertThat(run("BUYER_KEYPAIR=key.json", "settings").out())
                .contains("wallet FVen3X669xLzsi6N2V91DoiyzHzg1uAgqiT8jZ9nS96Z");
    }

    @ParameterizedTest
    @CsvSource({
        "the proxy refused its credentials (HTTP 407), Check HTTPS_PROXY",
        "the proxy made no connection: HTTP 403, Check HTTPS_PROXY",
        "HTTPS_PROXY: expected a URL, Check HTTPS_PROXY",
        "HTTP 401, Check the key in RPC_URL"
    })
    void aProxysFailureIsNotBlamedOnTheProvidersKey(String cause, String remedy) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), nowhere, nowhere, Map.of("RPC_URL", "http://127.0.0.1:1"), folder, "");
        SniperSettings settings = new SniperSettings(console, SettingSources.ofEnvironment(console));

        assertThat(settings.remedy(SniperException.RPC, cause, true)).startsWith(remedy);
    }

    @Test
    void aValueThatIsTakenForACommentGetsAWarning() throws IOException {
        assertThat(run("EXCLUDE_NAME=#hush & INCLUDE_NAME= # later", "settings").err())
                .contains("EXCLUDE_NAME is empty, since # starts a comment")
                .doesNotContain("hush", "INCLUDE_NAME");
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
