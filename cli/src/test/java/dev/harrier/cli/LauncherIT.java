package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real script and jar, started through a symlink in another folder. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    @TempDir
    Path folder;

    private Process process;

    private BufferedReader demo(String duration) throws IOException {
        Path link = Files.createSymbolicLink(
                folder.resolve("link"), Prerequisites.root().resolve("harrier"));
        process = new ProcessBuilder(link.toString(), "demo", "--json", "--duration", duration)
                .directory(folder.toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
        return process.inputReader(UTF_8);
    }

    private static void readUntil(BufferedReader out, String type) {
        assertThat(out.lines().anyMatch(line -> line.startsWith("{\"type\":\"" + type + "\"")))
                .as("a line of type %s", type)
                .isTrue();
    }

    @AfterEach
    void stop() {
        process.destroyForcibly();
    }

    @Test
    void aDemoEndsByItselfAndLeavesNothingBehind() throws Exception {
        readUntil(demo("1s"), "summary");
        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("stderr")).content().contains("simulated");
        assertThat(folder.toFile().list()).containsOnly("link", "stderr");
    }

    @Test
    void sigtermGivesTheSummaryAndExitsZero() throws Exception {
        BufferedReader out = demo("1h");
        readUntil(out, "launch");
        process.toHandle().destroy();
        readUntil(out, "summary");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void aClosedPipeExitsZero() throws Exception {
        try (BufferedReader out = demo("1h")) {
            readUntil(out, "connection");
        }
        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("stderr")).content().doesNotContain("Exception");
    }
}
