package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.testkit.TestAuthority;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive signs a buy over TLS, with its journal and Kafka, on each JDK and with or without native libraries. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class PlatformsIT {
    private static final String[] NATIVE_LIBRARIES = {"native_epoll", "netty_tcnative", "amazonCorrettoCryptoProvider"};

    /** Harrier's own words on its connections, on a busy machine's slow start, and on the broker that never answers. */
    private static final String EXPECTED_NOTICES =
            "Builds a buy .*|(warning: )?(laserstream|json-rpc): .*|warning: (Decisions|.*Kafka).*";

    private static final Path THIS_JDK = Path.of(System.getProperty("java.home"));
    private static final String X509_ED25519 = "302a300506032b6570032100";
    private static final int ELF_MACHINE_OFFSET = 18;
    private static final byte ELF_ARM_64 = (byte) 183;

    @TempDir
    Path folder;

    private Archive archive;
    private Process process;

    @BeforeEach
    void unpack() throws Exception {
        archive = Archive.unpack(folder.resolve("opt"));
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (process != null) {
            process.destroyForcibly().waitFor();
        }
    }

    /** This JDK, and any from 17 on that is installed beside it. */
    static Set<Path> jdks() throws IOException {
        Set<Path> jdks = new TreeSet<>(Set.of(THIS_JDK.toRealPath()));
        try (Stream<Path> beside = Files.list(THIS_JDK.getParent())) {
            for (Path home : beside.toList()) {
                Path release = home.resolve("release");
                if (Files.isReadable(release)
                        && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
                    jdks.add(home.toRealPath());
                }
            }
        }
        return jdks;
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void theNativeLibrariesLoadWithoutAWarning(Path jdk) throws Exception {
        assertThat(buy(jdk)).contains(NATIVE_LIBRARIES);
    }

    @Test
    void itBuysWithoutTheirJars() throws Exception {
        for (Path jar : nativeJars()) {
            Files.delete(jar);
        }
        assertThat(buy(THIS_JDK)).doesNotContain(NATIVE_LIBRARIES);
    }

    @Test
    void itBuysWhenTheyAreForAnotherProcessor() throws Exception {
        for (Path jar : nativeJars()) {
            try (FileSystem zip = FileSystems.newFileSystem(jar);
                    Stream<Path> entries = Files.walk(zip.getPath("/"))) {
                for (Path entry : entries.toList()) {
                    if (entry.toString().endsWith(".so")) {
                        byte[] library = Files.readAllBytes(entry);
                        library[ELF_MACHINE_OFFSET] = ELF_ARM_64;
                        Files.write(entry, library);
                    } else if (entry.toString().endsWith(".SF")) {
                        // The jar's signature would refuse the library before the system could.
                        Files.delete(entry);
                    }
                }
            }
        }
        assertThat(buy(THIS_JDK)).doesNotContain(NATIVE_LIBRARIES);
    }

    private List<Path> nativeJars() throws IOException {
        List<Path> jars = archive.files().stream()
                .filter(file -> file.toString().endsWith("-linux-x86_64.jar"))
                .toList();
        assertThat(jars).hasSameSizeAs(NATIVE_LIBRARIES);
        return jars;
    }

    /** Sees one buy through, and returns the files that the process has mapped. */
    private String buy(Path jdk) throws Exception {
        TestAuthority authority = new TestAuthority();
        authority.writeTrustStore(folder.resolve("trust"));
        // With TLS it is the producer itself that calls.
        Files.writeString(folder.resolve("kafka.properties"), "security.protocol=SSL");
        TestAuthority.Server identity = authority.issue("localhost");
        byte[] key = Arrays.copyOf(new byte[] {7}, 64);
        byte[] publicKey = Ed25519Signer.publicKey(key);
        System.arraycopy(publicKey, 0, key, 32, 32);

        try (Simulator simulator =
                        Simulator.start(new Simulator.Options().tls(identity.key(), identity.certificate()));
                ServerSocket broker = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            ProcessBuilder command = Archive.command(folder, archive.launcher(), "snipe", "--json");
            command.environment()
                    .putAll(Map.of(
                            "JAVA_HOME",
                            jdk.toString(),
                            "HARRIER_JAVA_OPTS",
                            "-Djavax.net.ssl.trustStore=trust",
                            "LASERSTREAM_ENDPOINT",
                            simulator.geyserUrl().toString(),
                            "RPC_URL",
                            simulator.rpcUrl().toString(),
                            "SOL_PRICE_USD",
                            "100",
                            "COLLECTION_WINDOW_SECS",
                            "0",
                            "BUYER_KEYPAIR",
                            Base58.encode(key),
                            "JOURNAL",
                            "journal.db",
                            "KAFKA_PROPERTIES",
                            "kafka.properties",
                            "KAFKA_BOOTSTRAP_SERVERS",
                            "127.0.0.1:" + broker.getLocalPort()));
            process = command.start();
            next("ready");
            await().atMost(Duration.ofSeconds(60)).until(() -> simulator.subscribers() == 1);
            simulator.market().launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT, 60_000_000_000L);

            assertSigned(
                    Base64.getDecoder().decode(next("buy").path("transaction").asText()), publicKey);
            assertThat(next("simulation").path("ok").asBoolean()).isTrue();
            broker.setSoTimeout(60_000);
            broker.accept().close();
            await().atMost(Duration.ofSeconds(60)).until(() -> Files.exists(folder.resolve("journal.db")));
            assertThat(Files.readAllLines(folder.resolve("stderr")))
                    .contains("laserstream: connected")
                    .filteredOn(line -> !line.matches(EXPECTED_NOTICES))
                    .isEmpty();
            return Files.readString(Path.of("/proc/" + process.pid() + "/maps"));
        }
    }

    private JsonNode next(String type) {
        return process.inputReader(UTF_8)
                .lines()
                .filter(line -> line.startsWith("{\"type\":\"" + type + "\""))
                .findFirst()
                .map(Json::readOrMissing)
                .orElseThrow();
    }

    /** By the JDK's Ed25519, which Harrier never signs with. */
    private static void assertSigned(byte[] transaction, byte[] publicKey) throws Exception {
        HexFormat hex = HexFormat.of();
        Signature verifier = Signature.getInstance("Ed25519");
        verifier.initVerify(KeyFactory.getInstance("Ed25519")
                .generatePublic(new X509EncodedKeySpec(hex.parseHex(X509_ED25519 + hex.formatHex(publicKey)))));
        verifier.update(transaction, 65, transaction.length - 65);
        assertThat(verifier.verify(transaction, 1, 64)).isTrue();
    }
}
