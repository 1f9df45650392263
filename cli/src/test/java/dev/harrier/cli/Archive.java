package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The archive that the build has left, unpacked by {@code tar}. */
record Archive(Path home) {
    static final String VERSION = System.getProperty("harrier.version");

    static Archive unpack(Path folder) throws IOException, InterruptedException {
        Path file = Prerequisites.root().resolve("cli/target/harrier-" + VERSION + ".tar.gz");
        Prerequisites.require(System.getProperty("quick") == null, "-Dquick builds no archive");
        Process tar = new ProcessBuilder("tar", "-xzf", file.toString())
                .directory(Files.createDirectories(folder).toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(tar.getInputStream()).isEmpty();
        assertThat(tar.waitFor()).isZero();
        assertThat(folder.toFile().list()).containsExactly("harrier-" + VERSION);
        return new Archive(folder.resolve("harrier-" + VERSION));
    }

    /** A command with none of this machine's settings, which writes to {@code stderr} in its folder. */
    static ProcessBuilder command(Path folder, Object... words) {
        ProcessBuilder command = new ProcessBuilder(
                        Arrays.stream(words).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectError(folder.resolve("stderr").toFile());
        command.environment().keySet().retainAll(Set.of("PATH"));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return command;
    }

    Path launcher() {
        return home.resolve("bin/harrier");
    }

    List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.sorted().toList();
        }
    }
}
