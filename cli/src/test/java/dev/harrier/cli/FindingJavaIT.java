package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the launchers make of the Java that they find. Scripts stand in for those that this machine lacks. */
@DisabledOnOs(OS.WINDOWS)
class FindingJavaIT {
    private static final String REMEDY = " Install JDK 17 or later, or point JAVA_HOME at one.\n";
    private static final Path CHECKOUT = Prerequisites.root().resolve("harrier");
    private static final Path ARCHIVE = Prerequisites.root().resolve("cli/src/archive/bin/harrier");

    @TempDir
    Path folder;

    private Path bin;

    @BeforeEach
    void makeAPathWithoutJava() throws IOException {
        folder = folder.toRealPath();
        bin = Files.createDirectory(folder.resolve("path"));
        Path readlink = Arrays.stream(System.getenv("PATH").split(":"))
                .map(place -> Path.of(place, "readlink"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow();
        script(bin.resolve("readlink"), "exec '" + readlink + "' \"$@\"");
    }

    private static void script(Path file, String text) throws IOException {
        Files.writeString(file, "#!/bin/sh\n" + text + "\n").toFile().setExecutable(true);
    }

    private Path java(String script) throws IOException {
        Path java = Files.createDirectories(folder.resolve("a jdk/bin")).resolve("java");
        script(java, script);
        Files.createSymbolicLink(bin.resolve("java"), java);
        return java;
    }

    private void release(String version) throws IOException {
        Files.writeString(folder.resolve("a jdk/release"), "IMPLEMENTOR=\"A B\"\nJAVA_VERSION=\"" + version + "\"\n");
    }

    private void assertEnds(Path launcher, String javaHome, int code, String stderr) throws Exception {
        ProcessBuilder command = Archive.command(folder, launcher, "--version");
        command.environment().putAll(Map.of("PATH", bin.toString(), "JAVA_HOME", javaHome));
        assertThat(command.start().waitFor()).isEqualTo(code);
        assertThat(folder.resolve("stderr")).content().isEqualTo(stderr);
    }

    private void assertBothRefuse(String javaHome, String cause) throws Exception {
        for (Path launcher : List.of(CHECKOUT, ARCHIVE)) {
            assertEnds(launcher, javaHome, 1, "harrier: " + cause + REMEDY);
        }
    }

    @Test
    void noJava() throws Exception {
        assertBothRefuse("", "Java was not found.");
        assertBothRefuse(bin.toString(), "Java was not found in JAVA_HOME, which is " + bin + ".");
    }

    @Test
    void aStubThatHasNoJavaBehindIt() throws Exception {
        assertBothRefuse("", java("exit 1") + " does not start.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.0_452", "9", "11.0.27", "16-ea"})
    void anOldJavaIsKnownByItsOwnWordOrItsReleaseFile(String version) throws Exception {
        Path java = java("echo 'Picked up JAVA_TOOL_OPTIONS: -Da=\"1\"\nopenjdk version \"" + version + "\"' >&2");
        assertBothRefuse("", "Java " + version + " at " + java + " is too old.");
        release("10.0.2");
        assertBothRefuse(folder.resolve("a jdk").toString(), "Java 10.0.2 at " + java + " is too old.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"17", "25.0.3", "100"})
    void aNewJavaWithAReleaseFileIsStartedOnce(String version) throws Exception {
        java("echo started >>starts");
        release(version);
        assertEnds(ARCHIVE, "", 0, "");
        assertThat(folder.resolve("starts")).hasContent("started");
    }
}
