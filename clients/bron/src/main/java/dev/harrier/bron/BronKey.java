package dev.harrier.bron;

import dev.harrier.bron.internal.SigningKey;
import dev.harrier.transport.internal.Json;

/**
 * An API key: a P-256 key pair whose public half is registered with Bron. Immutable, and safe on any thread. It never
 * prints its secret.
 */
public final class BronKey {
    private final SigningKey key;

    private BronKey(SigningKey key) {
        this.key = key;
    }

    /** A new key with a random id. */
    public static BronKey generate() {
        return new BronKey(SigningKey.generate());
    }

    /**
     * Reads a private JWK, such as the content of a key file of {@code bron config init}.
     *
     * @throws IllegalArgumentException if it is not a whole P-256 key; the message does not quote it
     */
    public static BronKey parse(String privateJwk) {
        return new BronKey(SigningKey.parse(privateJwk));
    }

    /** What to register in Bron's web app. */
    public String publicJwk() {
        return Json.write(key.publicJwk());
    }

    /** The secret, for storing. */
    public String privateJwk() {
        return Json.write(key.privateJwk());
    }

    SigningKey signingKey() {
        return key;
    }

    /** Names the key's id, and nothing secret. */
    @Override
    public String toString() {
        return "BronKey[" + key.id() + "]";
    }
}
