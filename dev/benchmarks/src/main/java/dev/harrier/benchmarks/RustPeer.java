package dev.harrier.benchmarks;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Rust bot, which Cargo builds the first time that it is asked for. */
final class RustPeer {
    private static @Nullable Path binary;

    private RustPeer() {}

    static synchronized Path binary() {
        if (binary == null) {
            Path folder = Prerequisites.root().resolve("dev/benchmarks/rust-peer");
            try {
                if (new ProcessBuilder("cargo", "build", "--release", "--quiet")
                                .directory(folder.toFile())
                                .inheritIO()
                                .start()
                                .onExit()
                                .join()
                                .exitValue()
                        != 0) {
                    throw new IllegalStateException("Cargo could not build " + folder);
                }
            } catch (IOException e) {
                throw new UncheckedIOException("the Rust bot needs Cargo", e);
            }
            binary = folder.resolve(Objects.requireNonNullElse(System.getenv("CARGO_TARGET_DIR"), "target"))
                    .resolve("release/rust-peer");
        }
        return binary;
    }
}
