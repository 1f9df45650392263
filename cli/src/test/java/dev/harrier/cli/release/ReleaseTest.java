package dev.harrier.cli.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * All that was released is still there. {@code dev/released} lists it. With {@code -Dharrier.release}, a list that holds
 * is extended to what there is now.
 */
class ReleaseTest {
    @TempDir
    Path folder;

    private static void check(String list, Surface present) throws IOException {
        Path file = Prerequisites.root().resolve("dev/released/" + list + ".txt");
        Surface released = Surface.parse(Files.readString(file));
        assertThat(present.breaks(released))
                .as("what breaks the promise of docs/stability.md")
                .isEmpty();
        if (Boolean.getBoolean("harrier.release")) {
            Files.writeString(file, present.withTypesFrom(released).toString());
        }
        assertThat(file).isNotEmptyFile();
    }

    @Test
    void publicTypesAndMembersStay() throws IOException {
        check("java", JavaApi.shipped(false));
    }

    @Test
    void generatedTypesAndMembersStay() throws IOException {
        check("java-generated", JavaApi.shipped(true));
    }

    @Test
    void commandsAndFlagsStay() throws IOException {
        check("commands", CommandLineApi.commands(folder));
    }

    @Test
    void settingsStay() throws IOException {
        check("settings", CommandLineApi.settings(folder));
    }

    @Test
    void routesMetricsAndJsonFieldsStay() throws IOException, InterruptedException {
        LiveRun run = LiveRun.in(folder);
        assertAll(() -> check("http", run.http()), () -> check("json", JsonApi.of(folder, run)));
    }
}
