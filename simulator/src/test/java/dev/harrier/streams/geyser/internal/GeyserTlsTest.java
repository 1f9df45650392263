package dev.harrier.streams.geyser.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.TestAuthority;
import dev.harrier.testkit.TestProxy;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GeyserTlsTest {
    private static final TestAuthority AUTHORITY = new TestAuthority();

    @AutoClose
    private final Loop loop = new Loop("test");

    /** Completes with the first transaction's slot, or fails as the stream does. */
    private long firstSlot(String certifiedHost, TestAuthority trusted) {
        return firstSlot(certifiedHost, new Network(null, List.of(trusted.certificate())));
    }

    private long firstSlot(String certifiedHost, Network network) {
        TestAuthority.Server identity = AUTHORITY.issue(certifiedHost);
        try (Simulator simulator =
                Simulator.start(new Simulator.Options().tls(identity.key(), identity.certificate()))) {
            CompletableFuture<Long> slot = new CompletableFuture<>();
            GeyserEndpoint endpoint = new GeyserEndpoint(simulator.geyserUrl(), null, network, 1 << 20, 60);
            SubscribeRequest request = SubscribeRequest.newBuilder()
                    .putTransactions("all", SubscribeRequestFilterTransactions.getDefaultInstance())
                    .build();
            GeyserStream stream = new GeyserStream(loop, endpoint, request, new GeyserStream.Listener() {
                @Override
                public void onTransaction(TransactionWalk transaction) {
                    slot.complete(transaction.slot());
                }

                @Override
                public void onUpdate(SubscribeUpdate update) {}

                @Override
                public void onStatus(ConnectionStatus status) {}

                @Override
                public void onGap(Gap gap) {}

                @Override
                public void onMalformed(String cause) {}
            });
            stream.start();
            simulator.play();
            CompletableFuture.anyOf(slot, stream.ended()).join();
            stream.close().join();
            return slot.join();
        }
    }

    @Test
    void aGoodCertificateIsAccepted() {
        assertThat(firstSlot("localhost", AUTHORITY)).isPositive();
    }

    @Test
    void tlsIsTunnelledThroughAProxy() throws IOException {
        try (TestProxy proxy = new TestProxy("me:secret")) {
            Network network = new Network(proxy.url("me:secret"), List.of(AUTHORITY.certificate()));

            assertThat(firstSlot("localhost", network)).isPositive();
            assertThat(proxy.asked()).singleElement().asString().startsWith("localhost:");
        }
    }

    @Test
    void aCertificateForAnotherHostIsRefused() {
        assertThatThrownBy(() -> firstSlot("elsewhere.invalid", AUTHORITY))
                .hasMessageContaining("certificate was refused")
                .hasMessageContaining("localhost");
    }

    @Test
    void aCertificateFromAnotherAuthorityIsRefused() {
        assertThatThrownBy(() -> firstSlot("localhost", new TestAuthority()))
                .hasMessageContaining("certificate was refused");
    }
}
