package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.cli.Terminal.Command;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.testkit.BronVectors;
import dev.harrier.transport.internal.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every secret holds a marker, which must reach the servers and nothing else. */
class SecretsTest {
    private static final String MARKER = "Zq7Marker";
    private static final String USER = "user" + MARKER + ":pass" + MARKER;
    private static final String PROXY_USER = "proxy" + MARKER + ":word" + MARKER;
    private static final String TARGET = "/path" + MARKER + "?api-key=query" + MARKER + "&bare" + MARKER + "==";
    private static final String MISPLACED = "0a1b2c3d-" + MARKER + "-4e5f-6a7b8c9d0e1f";
    private static final String JWK = BronVectors.privateJwk();

    /** How each of Bron's tokens starts. */
    private static final String JWT = "ApiKey eyJ";

    private final byte[] wallet = wallet();
    private final Map<String, Command> runs = new LinkedHashMap<>();

    @TempDir
    Path inputs;

    @TempDir
    Path stored;

    @Test
    @Timeout(value = 5, unit = MINUTES) // some hundred commands
    void noCommandPrintsOrStoresASecret() throws Exception {
        Map<String, String> outputs = new LinkedHashMap<>();
        // Most of the time is spent waiting for commands to end, so the parts overlap.
        List<Callable<?>> parts = new ArrayList<>(List.of(() -> aWholeRun(outputs), this::badValues));
        Stream.of(Parrot.Mood.values()).forEach(mood -> parts.add(() -> failAgainst(mood)));
        List<FutureTask<?>> running =
                parts.stream().<FutureTask<?>>map(FutureTask::new).toList();
        running.forEach(part -> new Thread(part).start());
        for (FutureTask<?> part : running) {
            part.get();
        }
        runs.forEach((name, run) -> outputs.put(name, run.out() + run.err()));
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                outputs.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
            }
        }
        assertThat(outputs).containsKeys("journal.db", "run.jsonl", "backtest.html", "REFUSES.html");
        List<String> secrets = List.of(
                MARKER,
                base64(USER),
                base64(PROXY_USER),
                JWT,
                Json.readOrMissing(JWK).path("d").asText().substring(0, 12),
                Base58.encode(wallet).substring(0, 12),
                walletArray().substring(1, 24));
        assertThat(outputs.entrySet().stream()
                        .flatMap(output -> output.getValue()
                                .lines()
                                .filter(line -> secrets.stream().anyMatch(line::contains))
                                .limit(1)
                                .map(line -> output.getKey() + " -> " + line)))
                .isEmpty();
    }

    /** Buys on a market that wants the token, with every output on. Adds what the dashboard served to the pages. */
    private Void aWholeRun(Map<String, String> pages) throws IOException {
        try (Simulator market = Simulator.start(new Simulator.Options().token("helius" + MARKER));
                Parrot parrot = new Parrot(Parrot.Mood.IS_DOWN)) {
            market.play();
            Terminal terminal = sniper(parrot)
                    .env("LASERSTREAM_ENDPOINT", market.geyserUrl())
                    .env("RPC_URL", "http://" + market.rpcUrl().getAuthority() + "/?api-key=helius" + MARKER)
                    .env("SOL_PRICE_USD", 100)
                    .env("MIN_MARKET_CAP_USD", 1)
                    .env("COLLECTION_WINDOW_SECS", 0)
                    .env("JOURNAL", "journal.db")
                    .env("KAFKA_BOOTSTRAP_SERVERS", parrot.web())
                    .env("KAFKA_PROPERTIES", kafka("username=\"u\" password=\"kafka" + MARKER + "\";"));
            try (Command snipe = start(terminal, "snipe --json --record run.jsonl --dashboard 0")) {
                snipe.awaitOut("\"simulation\"");
                snipe.awaitErr("echo");
                String url = snipe.err().replaceFirst("(?s).*Dashboard: (\\S+)\n.*", "$1");
                for (String page : List.of("", "metrics", "health", "page/events")) {
                    pages.put("/" + page, fetch(url + page));
                }
            }
            Stream.of(
                            "settings",
                            "history",
                            "history --json",
                            "replay run.jsonl",
                            "backtest run.jsonl --report backtest.html")
                    .map(words -> start(terminal, words))
                    .toList()
                    .forEach(run -> assertThat(run.exitCode()).as(run.err()).isZero());
        }
        return null;
    }

    private Void failAgainst(Parrot.Mood mood) throws IOException {
        try (Parrot parrot = new Parrot(mood)) {
            failAgainst(parrot, mood.name());
        }
        return null;
    }

    private Void badValues() throws IOException {
        try (Parrot parrot = new Parrot(Parrot.Mood.REFUSES)) {
            breakValues(parrot);
            misplaceValues(parrot);
        }
        return null;
    }

    private void failAgainst(Parrot parrot, String name) throws IOException {
        String socket = "ws://" + USER + "@" + parrot.web() + TARGET;
        Path bench = write(name + ".toml", bench(parrot, "\"bench" + MARKER + "\""));
        Terminal lab = new Terminal(stored)
                .env("YS_GRPC_URL", parrot.geyserUrl())
                .env("YS_API_KEY", "ys" + MARKER)
                .env("LS_GRPC_URL", parrot.geyserUrl())
                .env("LS_API_KEY", "ls" + MARKER)
                .env("FEED_W_URL", socket)
                .env("GEYSER_TOKEN", "geyser" + MARKER)
                .env("LAUNCHBLITZ_API_KEY", "blitz" + MARKER + "+/ \"");
        Terminal bron = bron(parrot);
        List<Command> echoed = List.of(
                start(sniper(parrot).env("JOURNAL", name + ".db"), "snipe --record " + name + ".jsonl"),
                start(sniper(parrot), "doctor"),
                start(lab, "subscribe slot --url " + socket),
                start(lab, "subscribe slot --url " + parrot.geyserUrl()),
                start(lab, "latency compare --by slot --json --report " + name + ".html"),
                start(lab, "latency created-at --config " + bench),
                start(lab.stdin("{}\n"), "launchblitz --url ws://" + parrot.web()),
                start(bron, "bron tx subscribe"),
                start(bron, "bron tx approve t1"));
        start(bron, "bron tx approve t1 --proxy http://" + PROXY_USER + "@" + parrot.web())
                .exitCode();
        for (Command run : echoed) {
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> assertThat(run.out() + run.err()).contains("echo"));
        }
        List<String> sent = Stream.of("path query bare helius feed gecko geyser ys ls bench blitz".split(" "))
                .map(secret -> secret + MARKER)
                .toList();
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() ->
                        assertThat(parrot.heard()).contains(sent).contains(base64(USER), base64(PROXY_USER), JWT));
        echoed.forEach(Command::interrupt);
    }

    private void breakValues(Parrot parrot) throws IOException {
        String broken = "a " + MARKER + "\né";
        Terminal terminal = sniper(parrot);
        for (String name :
                "HELIUS_API_KEY COINGECKO_API_KEY FEED_G_TOKEN GEYSER_TOKEN YS_API_KEY LS_API_KEY".split(" ")) {
            terminal.env(name, broken);
        }
        refuse(terminal, "snipe", "doctor", "latency compare", "subscribe slot --url " + parrot.geyserUrl());
        for (String key : List.of(
                Base58.encode(wallet).substring(0, 80),
                Base58.encode(wallet) + "0",
                walletArray().replace("]", ",x]"),
                write("id.json", walletArray().replace("]", "")).toString())) {
            refuse(sniper(parrot).env("BUYER_KEYPAIR", key), "settings");
        }
        for (String url : List.of(
                "ws://" + USER + "@" + parrot.web() + TARGET + "^",
                USER + "@" + parrot.web(),
                parrot.web() + ":" + USER)) {
            refuse(
                    sniper(parrot).env("FEED_W_URL", url).env("RPC_URL", url),
                    "settings",
                    "latency compare",
                    "subscribe slot --url " + url);
            refuse(
                    bron(parrot).env("LAUNCHBLITZ_API_KEY", MARKER),
                    "launchblitz --url " + url,
                    "bron tx --proxy " + url,
                    "bron tx --base-url " + url,
                    "bron config set proxy=" + url);
            start(bron(parrot).env("BRON_PROXY", url), "bron config show").exitCode();
        }
        start(bron(parrot).env("BRON_PROXY", "http://" + MARKER + ":@" + parrot.web()), "bron config show")
                .exitCode();
        refuse(
                sniper(parrot),
                "settings --env-file " + write("lines.env", "HELIUS_API_KEY " + MARKER + "\nA=\"" + MARKER),
                "settings --env-file " + write("joined.env", "KAFKA_TOPIC=aHELIUS_API_KEY=" + MARKER),
                "latency created-at --config " + write("broken.toml", bench(parrot, MARKER)));
        refuse(bron(parrot).env("BRON_API_KEY", JWK.substring(0, JWK.length() - 1)), "bron tx");
        refuse(
                bron(parrot)
                        .env("BRON_CONFIG", write("config.yaml", "profiles:\n  a:\n    proxy: \"http://" + PROXY_USER)),
                "bron config list");
        Terminal kafka = sniper(parrot).env("KAFKA_BOOTSTRAP_SERVERS", parrot.web());
        start(kafka.env("KAFKA_PROPERTIES", kafka("password=a " + MARKER + "\n" + MARKER + ";")), "snipe")
                .exitCode();
        refuse(
                kafka.env("KAFKA_PROPERTIES", write("acks.properties", "acks=" + MARKER + "\nlinger.ms=" + MARKER)),
                "settings");
    }

    private void misplaceValues(Parrot parrot) throws IOException {
        for (String key : List.of(MISPLACED, Base58.encode(wallet), walletArray(), JWK)) {
            for (String name :
                    "LASERSTREAM_ENDPOINT RPC_URL BUYER_ADDRESS BLOCK_CREATORS SLIPPAGE_BPS COMMITMENT KAFKA_BOOTSTRAP_SERVERS KAFKA_PROPERTIES"
                            .split(" ")) {
                refuse(sniper(parrot).env(name, key), "settings");
            }
            String subscribe = "subscribe slot --url " + parrot.geyserUrl();
            for (String words : List.of(
                    "",
                    "snipe ",
                    "replay ",
                    "backtest ",
                    "snipe --helius-api-key=",
                    "snipe --duration ",
                    "settings --env-file ",
                    "decode ",
                    "subscribe slot --url ",
                    subscribe + " --count ",
                    subscribe + " --commitment ",
                    "subscribe account --url " + parrot.geyserUrl() + " ",
                    "latency ",
                    "latency compare --config ",
                    "latency compare --account ",
                    "launchblitz ",
                    "bron ",
                    "bron tx create --file ",
                    "bron config set ")) {
                refuse(sniper(parrot), words + key);
            }
            Path file = write("key.json", key);
            refuse(
                    sniper(parrot),
                    "decode " + file,
                    "replay " + file,
                    "settings --block-creators " + file,
                    "latency compare --config " + file);
        }
        for (String name : List.of("BRON_API_KEY_FILE", "BRON_WORKSPACE_ID", "BRON_CONFIG", "BRON_BASE_URL")) {
            refuse(bron(parrot).env(name, JWK), "bron tx");
        }
        refuse(bron(parrot), "bron tx --key-file " + JWK, "bron tx get " + JWK, "bron config set workspace=" + JWK);
    }

    private Terminal sniper(Parrot parrot) {
        return new Terminal(stored)
                .env("HOME", stored)
                .env("JOURNAL", "off")
                .env("HELIUS_API_KEY", "helius" + MARKER)
                .env("LASERSTREAM_ENDPOINT", parrot.geyserUrl())
                .env("FEED_G_URL", parrot.geyserUrl())
                .env("FEED_G_TOKEN", "feed" + MARKER)
                .env("FEED_W_URL", "ws://" + USER + "@" + parrot.web() + TARGET)
                .env("RPC_URL", "http://" + USER + "@" + parrot.web() + TARGET)
                .env("COINGECKO_URL", "http://" + parrot.web())
                .env("COINGECKO_API_KEY", "gecko" + MARKER)
                .env("BUYER_KEYPAIR", Base58.encode(wallet));
    }

    private Terminal bron(Parrot parrot) {
        return new Terminal(stored)
                .env("HOME", stored)
                .env("BRON_API_KEY", JWK)
                .env("BRON_WORKSPACE_ID", "w1")
                .env("BRON_BASE_URL", "http://" + parrot.web());
    }

    private synchronized Command start(Terminal terminal, String words) {
        Command run = terminal.start((words + " --debug").split(" "));
        runs.put(runs.size() + ": " + words, run);
        return run;
    }

    private void refuse(Terminal terminal, String... commands) {
        for (String words : commands) {
            assertThat(start(terminal, words).exitCode()).as(words).isNotZero();
        }
    }

    private Path kafka(String login) throws IOException {
        return write(login.hashCode() + ".properties", """
                security.protocol=SASL_SSL
                sasl.mechanism=PLAIN
                sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required\s""" + login);
    }

    private static String bench(Parrot parrot, String token) {
        return "[[endpoint]]\nurl = \"" + parrot.geyserUrl() + "\"\nx_token = " + token;
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(inputs.resolve(name), text);
    }

    /** Of an endless stream, its first event. */
    private static String fetch(String url) throws IOException {
        HttpURLConnection http = (HttpURLConnection) URI.create(url).toURL().openConnection();
        try (BufferedReader in = new BufferedReader(new InputStreamReader(
                http.getResponseCode() == 200 ? http.getInputStream() : http.getErrorStream(), UTF_8))) {
            String text = in.lines()
                    .limit(url.endsWith("events") ? 1 : Long.MAX_VALUE)
                    .collect(Collectors.joining("\n"));
            assertThat(text).isNotEmpty();
            return text;
        }
    }

    private static String base64(String text) {
        return Base64.getEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
    }

    private String walletArray() {
        return IntStream.range(0, wallet.length)
                .mapToObj(i -> String.valueOf(wallet[i] & 0xff))
                .collect(Collectors.joining(",", "[", "]"));
    }

    /** The seed and public key of RFC 8032's first test. */
    private static byte[] wallet() {
        return HexFormat.of()
                .parseHex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"
                        + "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
    }
}
