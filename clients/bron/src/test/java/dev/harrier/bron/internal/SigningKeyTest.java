package dev.harrier.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.testkit.BronTokens;
import dev.harrier.testkit.BronVectors;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SigningKeyTest {
    private final SigningKey key = SigningKey.parse(BronVectors.privateJwk());
    private final BronTokens tokens = new BronTokens();

    static List<JsonNode> vectors() {
        assertThat(BronVectors.requests()).hasSize(18);
        return BronVectors.requests();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("vectors")
    void signsAsBronsOwnClientsDo(JsonNode vector) {
        Instant then = Instant.ofEpochSecond(vector.path("iat").asLong());
        String method = vector.path("method").asText();
        String path = vector.path("path").asText();
        String body = vector.path("body").asText();
        String ours = key.token(then, method, path, body);

        assertThat(BronTokens.part(ours, 1).path("message")).isEqualTo(vector.path("message"));
        if (vector.has("args")) {
            assertThat(BronTokens.part(ours, 0)).isEqualTo(vector.path("header"));
            assertThat(BronTokens.part(ours, 1)).isEqualTo(vector.path("claims"));
        }
        tokens.register(BronVectors.publicJwk());
        for (String jwt : List.of(ours, vector.path("jwt").asText())) {
            assertThat(tokens.accepts(jwt, method, path, body, then)).isTrue();
            assertThat(tokens.accepts(jwt, method, path + "x", body, then)).isFalse();
            assertThat(tokens.accepts(jwt, method, path, body + " ", then)).isFalse();
        }
    }

    @Test
    void writesAKeyBackAsBronWroteIt() {
        assertThat(key.privateJwk()).hasToString(BronVectors.privateJwk());
        assertThat(key.publicJwk()).hasToString(BronVectors.publicJwk());
    }

    @Test
    void generatesKeysInBronsFormThatCanBeReadBack() {
        SigningKey made = SigningKey.generate();
        String jwk = made.privateJwk().toString();
        assertThat(jwk.replace("\"", ""))
                .matches("\\{kty:EC,crv:P-256,x:[\\w-]{43},y:[\\w-]{43},d:[\\w-]{43},kid:[a-z0-9]{24}}");
        assertThat(SigningKey.generate().id()).isNotEqualTo(made.id());
        tokens.register(made.publicJwk().toString());
        Instant now = Instant.now();
        assertThat(tokens.accepts(SigningKey.parse(jwk).token(now, "GET", "/", ""), "GET", "/", "", now))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            }       | ,       | not a JWK
            P-256   | P-384   | not a P-256 key
            "d"     | "e"     | a public key
            "kid"   | "id"    | no valid "kid"
            xPNZjL  | xPNZ    | "d" is not 32 bytes
            xPNZjL  | xPNZjM  | do not belong together
            g8wZVB  | g8wZVC  | do not belong together
            """)
    void saysWhatIsWrongWithAKeyWithoutQuotingIt(String from, String to, String message) {
        assertThatThrownBy(() -> SigningKey.parse(BronVectors.privateJwk().replace(from, to)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("ZQFicsa")
                .hasNoCause();
    }
}
