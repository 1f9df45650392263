package dev.harrier.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.proxy.ProxyConnectException;
import org.junit.jupiter.api.Test;

class ProxyFailureTest {
    @Test
    void theProxysOwnPhraseIsNotRepeated() {
        ProxyConnectException refusal = new ProxyConnectException("http, basic, a => b, status: 407 No such user:hush");
        assertThat(ProxyFailure.of(refusal, Redactor.ofKey(null)))
                .hasMessageContaining("HTTP 407 Proxy Authentication Required")
                .hasMessageNotContaining("hush");
    }
}
