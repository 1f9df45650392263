package dev.harrier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** What Bron's own clients produce. The README beside the files says how they were made. */
public final class BronVectors {
    private BronVectors() {}

    public static String config() {
        return resource("config.yaml");
    }

    public static String privateJwk() {
        return signing().path("privateJwk").toString();
    }

    public static String publicJwk() {
        return signing().path("publicJwk").toString();
    }

    public static List<JsonNode> requests() {
        return signing().path("vectors").valueStream().toList();
    }

    private static JsonNode signing() {
        return BronTokens.json(resource("signing.json"));
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(BronVectors.class.getResourceAsStream("/bron/" + name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
