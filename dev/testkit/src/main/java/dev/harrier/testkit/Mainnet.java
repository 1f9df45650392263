package dev.harrier.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real captures. They belong to other projects, so they lie beside the checkout and not in it. */
public final class Mainnet {
    private Mainnet() {}

    public static Path file(String name) {
        Path folder = Prerequisites.root().resolveSibling("shared").resolve("mainnet");
        Prerequisites.require(Files.isDirectory(folder), "the mainnet captures are not in " + folder);
        return folder.resolve(name);
    }

    public static byte[] bytes(String name) {
        try {
            return Files.readAllBytes(file(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode json(String name) {
        try {
            return new ObjectMapper().readTree(bytes(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What Anchor's coder read from a capture. */
    public static JsonNode expected(String name) {
        return json("expected.json").required(name).required("decoded");
    }
}
