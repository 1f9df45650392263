package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked into a read-only folder with spaces in its path. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static Archive archive;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack(@TempDir Path place) throws Exception {
        archive = Archive.unpack(place.resolve("my tools"));
        archive.files().forEach(file -> file.toFile().setWritable(false, false));
    }

    private String output(Object... words) throws Exception {
        Process process = Archive.command(folder, words).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("stderr")))
                .isZero();
        return out;
    }

    @Test
    void theDemoRunsThroughTwoLinksAndWritesNothing() throws Exception {
        List<Path> before = archive.files();
        Files.createSymbolicLink(folder.resolve("current"), archive.home());
        Path link = Files.createSymbolicLink(folder.resolve("a link"), Path.of("current/bin/harrier"));

        Process demo = Archive.command(folder, link, "demo", "--json", "--duration", "100s")
                .start();
        boolean launched = demo.inputReader(UTF_8).lines().anyMatch(line -> line.startsWith("{\"type\":\"launch\""));
        demo.toHandle().destroy();

        assertThat(launched).isTrue();
        assertThat(demo.waitFor()).isZero();
        assertThat(archive.files()).isEqualTo(before);
        assertThat(folder.toFile().list()).containsOnly("current", "a link", "stderr");
    }

    @Test
    void itKnowsItsVersionAndAnswersToBron() throws Exception {
        assertThat(output(archive.launcher(), "--version")).isEqualTo("harrier " + Archive.VERSION + "\n");
        Path bron = Files.createSymbolicLink(folder.resolve("bron"), archive.launcher());
        assertThat(output(bron, "--version")).startsWith("bron version " + Archive.VERSION);
    }

    @Test
    void itHasEveryJarThatItNamesAndNoOther() throws IOException {
        try (JarFile jar = new JarFile(archive.home().resolve("harrier.jar").toFile())) {
            String named = jar.getManifest().getMainAttributes().getValue("Class-Path");
            assertThat(archive.files())
                    .map(file -> archive.home().relativize(file).toString())
                    .contains(".env.example", "README.md", "docs/service.md", "systemd/harrier.service")
                    .filteredOn(name -> name.matches("lib/.*\\.jar"))
                    .containsExactlyInAnyOrder(named.split(" "));
        }
    }

    @Test
    void theManualLinksOnlyToFilesThatItHas() throws IOException {
        Pattern link = Pattern.compile("]\\((?!https?:|#)([^)#]+)");
        for (Path page : archive.files()) {
            if (page.toString().endsWith(".md")) {
                link.matcher(Files.readString(page))
                        .results()
                        .forEach(target -> assertThat(page.resolveSibling(target.group(1)))
                                .as("in %s", page)
                                .exists());
            }
        }
    }

    @Test
    void theWindowsLauncherHasTheLineEndsThatCmdNeeds() {
        assertThat(archive.home().resolve("bin/harrier.cmd")).content().startsWith("@echo off\r\n");
    }

    @Test
    void bashCompletesCommandsAndTheFlagsOfSettings() throws Exception {
        Prerequisites.require(Prerequisites.onPath("bash"), "bash is not installed");
        assertThat(complete("harrier sn")).isEqualTo("snipe\n");
        assertThat(complete("harrier snipe --slip")).isEqualTo("--slippage-bps\n");
        assertThat(complete("harrier snipe --buyer-")).isEqualTo("--buyer-address\n");
    }

    private String complete(String line) throws Exception {
        String script = """
                source "$0"
                COMP_LINE=$1 COMP_WORDS=($1)
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_harrier
                echo "${COMPREPLY[@]}"
                """;
        return output("bash", "-c", script, archive.home().resolve("completion/harrier.bash"), line);
    }
}
