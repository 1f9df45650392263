package dev.harrier.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import org.junit.jupiter.api.Test;

class RedactorTest {
    private static final URI URL =
            URI.create("wss://alice:pass%40word@host.test:8443/v2/path-key?api-key=query%2Bkey&bare-key");

    @Test
    void masksEveryPlaceInAUrlThatMayHoldAKey() {
        assertThat(Redactor.url(URL)).isEqualTo("wss://***@host.test:8443/v2/***?api-key=***&***");
    }

    @Test
    void scrubsSecretsWhetherEncodedOrNot() {
        assertThat(new Redactor(URL, "tok", null)
                        .scrub("pass@word pass%40word path-key query+key query%2Bkey bare-key tok v2"))
                .isEqualTo("*** *** *** *** *** *** *** v2");
    }

    @Test
    void aSecretIsMaskedBeforeLongTextIsCut() {
        assertThat(new Redactor(URL).scrub("x".repeat(495) + "path-key and more"))
                .doesNotContain("path")
                .endsWith("…");
    }

    @Test
    void aBadUrlIsNotQuoted() {
        assertThatThrownBy(() -> Urls.parse("wss://host/?key=s3cret key", "wss"))
                .hasMessageContaining("wss://")
                .hasMessageNotContaining("s3cret");
    }
}
