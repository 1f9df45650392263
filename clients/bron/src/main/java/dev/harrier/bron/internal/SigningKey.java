package dev.harrier.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import dev.harrier.transport.internal.Json;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** A P-256 key, and the token with which it signs one request. Immutable. */
public final class SigningKey {
    private static final String ID_ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789";
    private static final int ID_LENGTH = 24;

    private final ECKey key;

    private SigningKey(ECKey key) {
        this.key = key;
    }

    public static SigningKey generate() {
        String id = new SecureRandom()
                .ints(ID_LENGTH, 0, ID_ALPHABET.length())
                .mapToObj(i -> ID_ALPHABET.substring(i, i + 1))
                .collect(Collectors.joining());
        try {
            return new SigningKey(new ECKeyGenerator(Curve.P_256).keyID(id).generate());
        } catch (JOSEException e) {
            throw new IllegalStateException("this JVM cannot make P-256 keys", e);
        }
    }

    /** @throws IllegalArgumentException saying what is wrong, and quoting nothing */
    public static SigningKey parse(String text) {
        JsonNode jwk = Json.readOrMissing(text.replaceFirst("^\\x{feff}", ""));
        require(jwk.isObject(), "it is not a JWK, which is one JSON object");
        require(
                jwk.path("kty").asText().equals("EC")
                        && jwk.path("crv").asText().equals("P-256"),
                "it is not a P-256 key (\"kty\":\"EC\", \"crv\":\"P-256\")");
        require(jwk.has("d"), "it is a public key: the private one also has \"d\"");
        require(jwk.path("kid").asText("").matches("[!-~]+"), "it has no valid \"kid\", by which Bron finds the key");
        ECKey.Builder parts = new ECKey.Builder(Curve.P_256, number(jwk, "x"), number(jwk, "y"))
                .d(number(jwk, "d"))
                .keyID(jwk.path("kid").asText());
        // A damaged key would only show as refusals, which Bron counts towards a lockout.
        try {
            SigningKey parsed = new SigningKey(parts.build());
            require(parsed.sign("{}").verify(new ECDSAVerifier(parsed.key.toPublicJWK())), "no match");
            return parsed;
        } catch (JOSEException | RuntimeException e) {
            throw new IllegalArgumentException("it is damaged: \"x\", \"y\" and \"d\" do not belong together");
        }
    }

    private static Base64URL number(JsonNode jwk, String name) {
        String text = jwk.path(name).asText();
        require(text.matches("[\\w-]{43}=?"), "its \"" + name + "\" is not 32 bytes in base64url");
        return new Base64URL(text.replace("=", ""));
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    public String id() {
        return key.getKeyID();
    }

    public ObjectNode publicJwk() {
        return point().put("kid", id());
    }

    public ObjectNode privateJwk() {
        return point().put("d", key.getD().toString()).put("kid", id());
    }

    private ObjectNode point() {
        return Json.object()
                .put("kty", "EC")
                .put("crv", "P-256")
                .put("x", key.getX().toString())
                .put("y", key.getY().toString());
    }

    /** A JWT for exactly this request. The path has its query, and both are as they are sent. */
    String token(Instant now, String method, String path, String body) {
        long issuedAt = now.getEpochSecond();
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256")
                    .digest((issuedAt + "\n" + method + "\n" + path + "\n" + body).getBytes(UTF_8));
            ObjectNode claims = Json.object()
                    .put("iat", issuedAt)
                    .put("message", HexFormat.of().formatHex(hash));
            return sign(Json.write(claims)).serialize();
        } catch (NoSuchAlgorithmException | JOSEException e) {
            throw new IllegalStateException("this JVM cannot sign with ES256", e);
        }
    }

    private JWSObject sign(String claims) throws JOSEException {
        JWSObject token = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(id()).build(), new Payload(claims));
        token.sign(new ECDSASigner(key));
        return token;
    }
}
