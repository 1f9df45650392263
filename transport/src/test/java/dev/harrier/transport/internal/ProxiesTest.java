package dev.harrier.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxiesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wss://api.test       |                   | http://secure:1
            http://api.test      |                   | http://plain:2
            https://localhost    |                   |
            ws://127.0.0.5:80    |                   |
            http://[::1]:80      |                   |
            https://api.test     | *                 |
            https://API.test     | a.test, api.test  |
            https://api.test     | .test             |
            https://myapi.test   | api.test          | http://secure:1
            https://api.test     | api.test:443      |
            https://api.test     | api.test:8443     | http://secure:1
            https://10.1.2.3     | 10.0.0.0/8        |
            https://11.1.2.3     | 10.0.0.0/8        | http://secure:1
            """)
    void choosesAsTheStandardVariablesSay(URI server, String noProxy, URI expected) {
        Map<String, String> environment = Map.of(
                "HTTPS_PROXY", "http://secure:1", "http_proxy", "plain:2", "no_proxy", Objects.toString(noProxy, ""));
        assertThat(Proxies.fromEnvironment(server, environment)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ftp://user:s3cret@host:1",
                "http://user:s3cret@",
                "http://user:12/s3cret@host:1",
                "http://user:s3cret word@host"
            })
    void aMalformedProxyIsNamedAndNotQuoted(String proxy) {
        assertThatThrownBy(() -> Proxies.fromEnvironment(URI.create("https://api.test"), Map.of("HTTPS_PROXY", proxy)))
                .hasMessageStartingWith("HTTPS_PROXY: expected")
                .hasMessageNotContaining("s3cret");
    }
}
