package dev.harrier.testbed;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** The crate in which Pump.fun publishes its programs, where Cargo has unpacked it. */
final class PumpCrate {
    private PumpCrate() {}

    /**
     * Skips the test if the pinned version has not been fetched.
     *
     * @throws AssertionError if it does not have the pinned checksum
     */
    static Path folder() throws IOException {
        Properties pin = new Properties();
        try (Reader in = Files.newBufferedReader(Prerequisites.root().resolve("dev/testbed/programs.properties"))) {
            pin.load(in);
        }
        String name = pin.getProperty("crate") + "-" + pin.getProperty("version");
        Path registry = cargoHome().resolve("registry");
        Optional<Path> unpacked = find(registry.resolve("src"), name);
        Optional<Path> archive = find(registry.resolve("cache"), name + ".crate");
        Prerequisites.require(
                unpacked.isPresent() && archive.isPresent(),
                "fetch Pump.fun's programs with: cargo info " + pin.getProperty("crate") + "@"
                        + pin.getProperty("version"));
        String found = sha256(archive.orElseThrow());
        if (!found.equals(pin.getProperty("sha256"))) {
            throw new AssertionError(archive.orElseThrow() + " is not the pinned crate: its SHA-256 is " + found);
        }
        return unpacked.orElseThrow();
    }

    private static Path cargoHome() {
        String set = System.getenv("CARGO_HOME");
        return set != null
                ? Path.of(set)
                : Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")), ".cargo");
    }

    /** Cargo has a folder for each registry. */
    private static Optional<Path> find(Path registries, String name) throws IOException {
        if (!Files.isDirectory(registries)) {
            return Optional.empty();
        }
        try (Stream<Path> folders = Files.list(registries)) {
            return folders.sorted()
                    .map(folder -> folder.resolve(name))
                    .filter(Files::exists)
                    .findFirst();
        }
    }

    private static String sha256(Path file) throws IOException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
