package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.testkit.BronVectors;
import dev.harrier.testkit.TestServer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them and values as they type them, where the sniper's own settings are not the subject. */
class SavedFilesTest {
    private static final Charset CYRILLIC = Charset.forName("windows-1251");

    @TempDir
    Path folder;

    private Terminal.Command run(String text, Charset charset, String words) throws IOException {
        Files.write(folder.resolve("file"), text.getBytes(charset));
        return new Terminal(folder)
                .env("HOME", folder)
                .env("BRON_CONFIG", words.startsWith("bron config") ? "file" : "absent")
                .run(words.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EXCLUDE_NAME=скам | settings --env-file file
            client.id=пароль | settings --kafka-properties file
            создатель | settings --block-creators file
            endpoint = [{name = "Москва", url = "http://127.0.0.1:1"}] | latency compare --config file
            active_profile: тест | bron config list
            {"reason":"нет"} | bron tx cancel t1 --file file
            """)
    void aValueInACodePageIsRefusedAndNotGuessed(String text, String words) throws IOException {
        Terminal.Command command = run(text, CYRILLIC, words);
        assertThat(command.exitCode()).isNotZero();
        assertThat(command.err()).contains("save the file as UTF-8");
    }

    @Test
    void aCodePageDoesNoHarmInACommentOrInAnotherProgramsSetting() throws IOException {
        Terminal.Command settings =
                run("# порог\nOTHER=другое\nMAX_BUYS=7 # семь\n", CYRILLIC, "settings --env-file file");
        assertThat(settings.exitCode()).as(settings.err()).isZero();
        assertThat(settings.out()).containsPattern("MAX_BUYS +7 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32"})
    void aValueInUnicodeIsReadAsItIs(String charset) throws IOException {
        assertThat(run("EXCLUDE_NAME=скам\r\n", Charset.forName(charset), "settings --env-file file")
                        .out())
                .contains(" скам ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JOURNAL=offHELIUS_API_KEY=k | settings --env-file file | line 1: two settings have run together
            GEYSER_TOKN=k | subscribe slot --env-file file | Did you mean GEYSER_TOKEN?
            LAUNCHBLITZ_APIKEY=k | launchblitz --env-file file | Did you mean LAUNCHBLITZ_API_KEY?
            endpoint = [{url = "http://127.0.0.1:1", x-token = "k"}] | latency compare --config file | x-token is ignored
            endpoint = [{url = "http://127.0.0.1:1", x_token = ["k"]}] | latency compare --config file | one value for x_token
            profiles: {qa: {baseUrl: "http://127.0.0.1:1"}} | bron config list | the file's name for it is base_url
            """)
    void aSlipIsNamed(String text, String words, String message) throws IOException {
        assertThat(run(text, UTF_8, words).err()).contains(message);
    }

    @Test
    void bronsConfigMayHaveANoBreakSpaceAfterAName() throws IOException {
        assertThat(run("profiles:\n  default:\n    workspace:\u00a0w1\n", UTF_8, "bron config list")
                        .out())
                .contains("\"w1\"");
    }

    @Test
    void aMisspeltVariableOfBronsIsNamed() {
        Terminal terminal = new Terminal(folder).env("HOME", folder).env("BRON_BASEURL", "http://127.0.0.1:1");
        assertThat(terminal.run("bron", "config", "show").err()).contains("Did you mean BRON_BASE_URL?");
    }

    @Test
    void bronsFiltersTakeAnyCaseAndGroupedDigits() {
        try (TestServer server = new TestServer()) {
            new Terminal(folder)
                    .env("HOME", folder)
                    .env("BRON_API_KEY", BronVectors.privateJwk())
                    .env("BRON_BASE_URL", server.http(""))
                    .run("bron tx list --workspace w --includeEvents TRUE --limit 1,000 --sortDirection asc"
                            .split(" "));
            assertThat(server.requests().next().target()).endsWith("?includeEvents=true&limit=1000&sortDirection=ASC");
        }
    }

    @Test
    void subscribeTakesGroupedDigits() {
        try (TestServer server = new TestServer();
                Terminal.Command subscribe = new Terminal(folder)
                        .start(("subscribe program " + Pump.PROGRAM + " --data-size 1,000 --count 8_000 --url "
                                        + server.ws("/"))
                                .split(" "))) {
            assertThat(server.peers().next().texts().next()).as(subscribe.err()).contains("\"dataSize\":1000");
        }
    }
}
