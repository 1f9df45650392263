package dev.harrier.cli.settings.internal;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.outputs.kafka.internal.KafkaTarget;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaSettingsTest {
    private static final String FILE = """
            # The cluster
            security.protocol=SASL_SSL
            sasl.mechanism=PLAIN
            sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required \\
              username="harrier" password="hush-hüsh";
            """;

    @TempDir
    Path folder;

    private Terminal.Command settings(String name, String value) {
        return new Terminal(folder)
                .env("FEED_A_URL", "ws://127.0.0.1:1")
                .env("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:1, PLAINTEXT://[::1]:2")
                .env(name, value)
                .run("settings");
    }

    private Terminal.Command withFile(String text) throws IOException {
        Files.writeString(folder.resolve("kafka.properties"), text);
        Terminal.Command settings = settings("KAFKA_PROPERTIES", "kafka.properties");
        assertThat(settings.out() + settings.err()).doesNotContain("hush");
        return settings;
    }

    @Test
    void aFileSavedOnWindowsWithBlanksAtItsLinesEndsReadsAsACleanOne() throws IOException {
        Files.writeString(folder.resolve("windows"), "\ufeff" + FILE.replace("\n", " \r\n"), UTF_16LE);
        Console console = new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                Map.of(),
                folder,
                "");
        Map<String, String> flags = Map.of("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:1", "KAFKA_PROPERTIES", "windows");
        KafkaTarget target = KafkaSettings.read(console, new SettingReader(new SettingSources(console, flags, null)));
        assertThat(target.properties()).hasSize(3).containsEntry("security.protocol", "SASL_SSL");
        assertThat(target.properties().get("sasl.jaas.config"))
                .endsWith("required username=\"harrier\" password=\"hush-hüsh\";");
        assertThat(target.instance()).isNotBlank();
        assertThat(target.toString()).doesNotContain("hush");
    }

    @ParameterizedTest
    @CsvSource({
        "SASL_SSL,hush,the value of security.protocol",
        "=PLAIN,=plain,sasl.mechanism in capitals",
        "sasl.mechanism=PLAIN,'',expected sasl.mechanism",
        "';','',with its semicolon",
        "\\,'',a backslash at the end",
        "security.protocol,security.protocl,expected security.protocol",
        "# The cluster,ssl.truststore.location=hush,ssl.truststore.location to be a file",
        "# The cluster,ssl.key.password=\\uhush,each backslash",
        "# The cluster,transactional.id=hush,no transactional.id"
    })
    void aFaultInTheFileIsNamedButNotQuoted(String right, String wrong, String message) throws IOException {
        Terminal.Command settings = withFile(FILE.replace(right, wrong));
        assertThat(settings.exitCode()).isEqualTo(2);
        assertThat(settings.err()).contains("KAFKA_PROPERTIES", message);
    }

    @Test
    void whatHasNoEffectIsAWarning() throws IOException {
        assertThat(withFile(FILE + "acks=all\nbootstrap.servers=127.0.0.1:1").err())
                .isEmpty();
        Terminal.Command settings = withFile(FILE + "acks=0\nlinger.msec=5\nhush.hush");
        assertThat(settings.exitCode()).isZero();
        assertThat(settings.err()).contains("acks is not", "linger.msec is not", "a line does not start");
    }

    @ParameterizedTest
    @CsvSource({
        "KAFKA_BOOTSTRAP_SERVERS,localhost",
        "KAFKA_BOOTSTRAP_SERVERS,localhost:99999",
        "KAFKA_BOOTSTRAP_SERVERS,SSL://localhost:1",
        "KAFKA_TOPIC,my events",
        "KAFKA_PROPERTIES,missing.properties"
    })
    void aBadSettingIsRefused(String name, String value) {
        Terminal.Command settings = settings(name, value);
        assertThat(settings.exitCode()).isEqualTo(2);
        assertThat(settings.err()).contains(name + " (environment): expected");
    }
}
