package dev.harrier.outputs.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A real broker and its controller, in KRaft mode, on loopback. It keeps its ports and its data over a restart. */
final class Broker {
    static final String LOGIN_MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    static final String PASSWORD = "open-sesame";

    final String plain;
    /** Wants TLS, under the name localhost, and then the user harrier by SASL. */
    final String secured;

    private final Properties properties = new Properties();
    private KafkaRaftServer server;

    Broker(Path folder, String keyPem, String certificatePem) throws IOException {
        plain = "127.0.0.1:" + Ports.spare();
        secured = "localhost:" + Ports.spare();
        String controller = "127.0.0.1:" + Ports.spare();
        properties.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@%3$s
                controller.listener.names=CONTROLLER
                listeners=PLAINTEXT://%1$s,SASL_SSL://%2$s,CONTROLLER://%3$s
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_ssl.plain.sasl.jaas.config=%4$s user_harrier="%5$s";
                ssl.keystore.type=PEM
                num.partitions=3
                broker.heartbeat.interval.ms=200
                log.cleaner.dedupe.buffer.size=2097152
                """.formatted(plain, secured, controller, LOGIN_MODULE, PASSWORD)));
        properties.put("log.dirs", folder.resolve("data").toString());
        properties.put("ssl.keystore.key", keyPem);
        properties.put("ssl.keystore.certificate.chain", certificatePem);
        Path file = folder.resolve("server.properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
        String[] format = {"format", "--config", file.toString(), "--cluster-id=" + Uuid.randomUuid()};
        assertThat(StorageTool.execute(format, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8)))
                .isZero();
    }

    /** Unless it is running. */
    void start() {
        if (server == null) {
            server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
            server.startup();
        }
    }

    void stop() {
        if (server != null) {
            server.shutdown();
            server.awaitShutdown();
            server = null;
        }
    }
}
