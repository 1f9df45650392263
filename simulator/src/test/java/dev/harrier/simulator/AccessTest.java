package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.simulator.internal.Simulator;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.math.BigInteger;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Test;

class AccessTest extends Fixture {
    @Test
    void aTokenIsRequiredOnEveryFaceButThePrice() throws Exception {
        start(new Simulator.Options().token("s3cret"));
        assertThat(stream().status().getCode()).isEqualTo(Status.Code.UNAUTHENTICATED);
        assertThat(closing(new GeyserReader(GeyserReader.plaintext(simulator.geyserUrl()), "s3cret", 1))
                        .next()
                        .hasPing())
                .isTrue();
        assertThat(Rpc.post(simulator.rpcUrl().resolve("/?api-key=wrong"), "{}").statusCode())
                .isEqualTo(401);
        assertThat(Rpc.call(simulator, "getHealth", "").asText()).isEqualTo("ok");
        assertThatThrownBy(() -> new SocketReader(simulator.webSocketUrl().resolve("/x")))
                .hasStackTraceContaining("401");
        assertThat(socket().subscribe("slot", "")).isPositive();
        assertThat(Rpc.HTTP
                        .send(
                                HttpRequest.newBuilder(simulator.priceUrl()).build(),
                                HttpResponse.BodyHandlers.ofString())
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    @SuppressWarnings("JavaUtilDate")
    void everyFaceSpeaksTls() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        KeyPair keys = generator.generateKeyPair();
        X500Name name = new X500Name("CN=localhost");
        X509Certificate certificate = new JcaX509CertificateConverter()
                .getCertificate(new JcaX509v3CertificateBuilder(
                                name,
                                BigInteger.ONE,
                                new Date(0),
                                Date.from(Instant.now().plusSeconds(3600)),
                                name,
                                keys.getPublic())
                        .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
        start(new Simulator.Options().tls(keys.getPrivate(), certificate));
        assertThat(simulator.geyserUrl().toString()).startsWith("https://localhost:");

        ManagedChannel channel = NettyChannelBuilder.forAddress(
                        "localhost", simulator.geyserUrl().getPort())
                .sslContext(
                        GrpcSslContexts.forClient().trustManager(certificate).build())
                .build();
        assertThat(closing(new GeyserReader(channel, null, 1)).next().hasPing()).isTrue();

        JdkSslContext trust = (JdkSslContext) SslContextBuilder.forClient()
                .sslProvider(SslProvider.JDK)
                .trustManager(certificate)
                .build();
        HttpClient http = HttpClient.newBuilder().sslContext(trust.context()).build();
        assertThat(http.send(HttpRequest.newBuilder(simulator.priceUrl()).build(), HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("\"usd\":150");
        assertThat(closing(new SocketReader(http, simulator.webSocketUrl())).subscribe("slot", ""))
                .isPositive();
    }

    @Test
    void aTakenPortIsNamedAndAClosedOneIsFree() throws Exception {
        int port = simulator.rpcUrl().getPort();
        assertThatThrownBy(() -> Simulator.start(new Simulator.Options().httpPort(port)))
                .hasMessageContaining("cannot listen")
                .hasMessageContaining("" + port);
        GeyserReader reader = stream(GeyserReader.PUMP);
        simulator.close();
        assertThat(reader.status().isOk()).isFalse();
        start(new Simulator.Options().httpPort(port));
        assertThat(simulator.rpcUrl()).hasPort(port);
    }
}
