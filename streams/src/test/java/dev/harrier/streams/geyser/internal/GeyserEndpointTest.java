package dev.harrier.streams.geyser.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeyserEndpointTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://host.invalid:10000/the-token",
                "https://host.invalid/the-token/",
                "https://the-token@host.invalid",
                "https://host.invalid/?api-key=the-token",
                "https://host.invalid?a=b&x-token=the-token"
            })
    void aTokenInTheUrlIsSentAndNeverShown(String url) {
        GeyserEndpoint endpoint = new GeyserEndpoint(URI.create(url), null);

        assertThat(endpoint.token()).isEqualTo("the-token");
        assertThat(endpoint + endpoint.redactor().scrub("no the-token")).doesNotContain("the-token");
        assertThat(new GeyserEndpoint(URI.create(url), "given").token()).isEqualTo("given");
    }

    @Test
    void aUserAndPasswordAreBasicCredentials() {
        GeyserEndpoint endpoint = new GeyserEndpoint(URI.create("https://user:password@host.invalid/"), null);

        assertThat(endpoint.token()).isNull();
        assertThat(endpoint.authorization()).isEqualTo("Basic dXNlcjpwYXNzd29yZA==");
    }
}
