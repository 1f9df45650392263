package dev.harrier.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Things beyond a JDK that some tests need. Without one a test is skipped, or fails when {@code CI=true}. */
public final class Prerequisites {
    private Prerequisites() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("harrier.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    public static void require(boolean present, String whatIsMissing) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(whatIsMissing);
        }
        Assumptions.assumeTrue(present, whatIsMissing);
    }

    public static boolean onPath(String command) {
        return find(command).isPresent();
    }

    /** The first of these commands that is on the PATH. */
    public static Path command(String... names) {
        Optional<Path> found =
                Arrays.stream(names).flatMap(name -> find(name).stream()).findFirst();
        require(found.isPresent(), names[0] + " is not installed");
        return found.orElseThrow();
    }

    /** A package that {@code dev/testkit/node/package.json} lists. */
    public static Path nodePackage(String name) {
        Path folder = root().resolve("dev/testkit/node");
        Path installed = folder.resolve("node_modules").resolve(name);
        require(Files.isDirectory(installed), "run npm install in " + folder);
        return installed;
    }

    private static Optional<Path> find(String command) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, command))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
