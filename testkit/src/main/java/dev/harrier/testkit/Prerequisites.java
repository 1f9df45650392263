package dev.harrier.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
    }
}
