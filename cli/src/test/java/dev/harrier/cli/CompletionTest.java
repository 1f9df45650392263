package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.internal.Console;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    private static final String PRESS_TAB = """
            source ./harrier.bash
            COMP_LINE=$0 COMP_WORDS=($0)
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _complete_${COMP_WORDS[0]} 2>/dev/null
            echo "${COMPREPLY[@]}"
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeScript() throws IOException {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, Map.of(), folder, "");
        Files.writeString(folder.resolve("harrier.bash"), Completion.script(console));
    }

    @ParameterizedTest
    @CsvSource({
        "harrier bron con,config",
        "harrier bron tx app,approve",
        "harrier bron tx subscribe --no-,--no-history",
        "harrier bron tx dry-run --prof,--profile",
        "bron tx sub,subscribe",
        "bron config init --gen,--generate-key",
        "harrier latency cr,created-at",
        "harrier subscribe sig,signature"
    })
    void bashCompletes(String typed, String expected) throws IOException {
        Process bash = new ProcessBuilder(Prerequisites.command("bash").toString(), "-c", PRESS_TAB, typed)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualTo(expected + "\n");
    }
}
