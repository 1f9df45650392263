package dev.harrier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPublicKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Checks Bron's tokens with the JDK alone, and so with none of the client's code. Safe on any thread. */
public final class BronTokens {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final long TOLERANCE_SECONDS = 300;

    private final Map<String, JsonNode> keys = new ConcurrentHashMap<>();

    static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A token's header (0) or claims (1). */
    public static JsonNode part(String jwt, int index) {
        return json(new String(Base64.getUrlDecoder().decode(jwt.split("\\.")[index]), UTF_8));
    }

    public void register(String publicJwk) {
        JsonNode key = json(publicJwk);
        keys.put(key.path("kid").asText(), key);
    }

    public void revokeAll() {
        keys.clear();
    }

    /** Whether a registered key signed exactly this request, at about this time. */
    public boolean accepts(String jwt, String method, String path, String body, Instant now) {
        JsonNode key = keys.get(part(jwt, 0).path("kid").asText());
        JsonNode claims = part(jwt, 1);
        long issuedAt = claims.path("iat").longValue();
        if (key == null
                || !part(jwt, 0).path("alg").asText().equals("ES256")
                || Math.abs(issuedAt - now.getEpochSecond()) > TOLERANCE_SECONDS) {
            return false;
        }
        try {
            int dot = jwt.lastIndexOf('.');
            Signature signature = Signature.getInstance("SHA256withECDSAinP1363Format");
            signature.initVerify(publicKey(key));
            signature.update(jwt.substring(0, dot).getBytes(UTF_8));
            byte[] hash = MessageDigest.getInstance("SHA-256")
                    .digest(String.join("\n", "" + issuedAt, method, path, body).getBytes(UTF_8));
            return signature.verify(Base64.getUrlDecoder().decode(jwt.substring(dot + 1)))
                    && HexFormat.of()
                            .formatHex(hash)
                            .equals(claims.path("message").asText());
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static PublicKey publicKey(JsonNode jwk) throws GeneralSecurityException {
        AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
        curve.init(new ECGenParameterSpec("secp256r1"));
        ECPoint point = new ECPoint(
                new BigInteger(1, Base64.getUrlDecoder().decode(jwk.path("x").asText())),
                new BigInteger(1, Base64.getUrlDecoder().decode(jwk.path("y").asText())));
        return KeyFactory.getInstance("EC")
                .generatePublic(new ECPublicKeySpec(point, curve.getParameterSpec(ECParameterSpec.class)));
    }
}
