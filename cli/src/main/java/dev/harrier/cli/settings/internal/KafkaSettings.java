package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.outputs.kafka.internal.KafkaTarget;
import dev.harrier.outputs.kafka.internal.ProducerProperties;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the settings of the Kafka output, and the user's file of producer properties. */
final class KafkaSettings {
    private static final int MAX_FILE_BYTES = 1 << 20;
    /** Whatever else stands where a name should may be a piece of a password. */
    private static final Pattern PROPERTY = Pattern.compile("acks|retries|[a-z]+(\\.[a-z]+)+");

    private final Console console;

    private KafkaSettings(Console console) {
        this.console = console;
    }

    /** Null if Kafka is off, or a setting is at fault. */
    static @Nullable KafkaTarget read(Console console, SettingReader reader) {
        KafkaSettings settings = new KafkaSettings(console);
        String servers = reader.read(Setting.KAFKA_BOOTSTRAP_SERVERS, KafkaTarget::parseServers);
        String topic = reader.read(Setting.KAFKA_TOPIC, KafkaTarget::checkTopic);
        Map<String, String> properties = reader.read(Setting.KAFKA_PROPERTIES, settings::properties);
        String instance = reader.read(Setting.INSTANCE_NAME, KafkaTarget::checkInstance);
        if (servers == null || topic == null) {
            if (servers == null && properties != null) {
                console.warn("KAFKA_PROPERTIES has no effect without KAFKA_BOOTSTRAP_SERVERS");
            }
            return null;
        }
        return new KafkaTarget(
                servers,
                topic,
                instance == null ? settings.hostName() : instance,
                properties == null ? Map.of() : properties);
    }

    private Map<String, String> properties(String path) {
        Properties file = new Properties();
        try {
            // A blank after a backslash would end a line that was meant to go on.
            file.load(new StringReader(TextFiles.text(TextFiles.bytes(console.path(path), MAX_FILE_BYTES))
                    .lines()
                    .map(TextFiles::strip)
                    .collect(Collectors.joining("\n"))));
        } catch (IOException e) {
            throw new IllegalArgumentException("expected a file of producer properties: " + e.getMessage());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "expected a file of producer properties, with each backslash of a value doubled");
        }
        Map<String, String> properties = new TreeMap<>();
        file.stringPropertyNames()
                .forEach(name -> properties.put(TextFiles.strip(name), TextFiles.strip(file.getProperty(name))));
        properties.values().forEach(TextFiles::requireDecoded);
        ProducerProperties.check(properties);
        for (String name : List.of("ssl.keystore.location", "ssl.truststore.location")) {
            properties.computeIfPresent(name, this::store);
        }
        for (String name : ProducerProperties.ignored(properties)) {
            console.warn(
                    PROPERTY.matcher(name).matches()
                                    && !file.getProperty(name, "").isEmpty()
                            ? "KAFKA_PROPERTIES: " + name
                                    + " is not a producer property that can be set here, and is ignored"
                            : "KAFKA_PROPERTIES: a line does not start with a property's name, and is ignored");
        }
        return properties;
    }

    /** Empty means unset. */
    private @Nullable String store(String name, String typed) {
        if (typed.isEmpty()) {
            return null;
        }
        try {
            Path file = console.path(typed);
            if (Files.isRegularFile(file) && Files.isReadable(file)) {
                return file.toString();
            }
        } catch (InvalidPathException e) {
            // Refused below, in words that do not quote it.
        }
        throw new IllegalArgumentException("expected " + name + " to be a file that can be read");
    }

    /** Java's own way asks DNS, so it comes last. */
    private String hostName() {
        try {
            Path linux = Path.of("/proc/sys/kernel/hostname");
            return Files.isReadable(linux)
                    ? Files.readAllLines(linux).get(0)
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return console.environment().getOrDefault("HOSTNAME", "harrier");
        }
    }
}
