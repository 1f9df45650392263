package dev.harrier.cli.latency.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.Terminal;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.latency.internal.Endpoint;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.streams.internal.Helius;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatencyCommandTest {
    private static final String KEY = "hush-hush-key";

    @TempDir
    Path folder;

    private final Simulator simulator = Simulator.start(new Simulator.Options().token(KEY));
    private Terminal terminal;

    @BeforeEach
    void play() {
        terminal =
                new Terminal(folder).env("LS_GRPC_URL", simulator.geyserUrl()).env("LS_API_KEY", KEY);
        simulator.play();
    }

    @AfterEach
    void stop() {
        simulator.close();
    }

    private Provider slowYs() {
        Provider provider = simulator.addProvider();
        provider.delay(Duration.ofMillis(300), Duration.ZERO);
        terminal.env("YS_GRPC_URL", provider.geyserUrl()).env("YS_API_KEY", KEY);
        return provider;
    }

    private Terminal.Command start(String typed) {
        return terminal.start(("latency " + typed + " --warm-up 0").split(" "));
    }

    private Terminal.Command run(String typed, int exitCode) {
        Terminal.Command command = start(typed);
        assertThat(command.exitCode()).as(command.err()).isEqualTo(exitCode);
        assertThat(command.out() + command.err()).doesNotContain(KEY);
        return command;
    }

    @Test
    void ysAndLsGiveTheGuidesCsv() {
        slowYs();
        Terminal.Command command = run("compare --samples 10", 0);
        assertThat(command.out()).startsWith("slot,ys_recv_ms,ls_recv_ms,delta_ms\n");
        assertThat(command.out().lines().skip(1)).isNotEmpty().allSatisfy(row -> {
            long[] cells =
                    Arrays.stream(row.split(",")).mapToLong(Long::parseLong).toArray();
            assertThat(cells[3]).isEqualTo(cells[1] - cells[2]);
            assertThat(cells[1]).isCloseTo(System.currentTimeMillis(), within(600_000L));
        });
        assertThat(command.err())
                .containsPattern("median \\d+ms, .* P99 \\d+ms; LaserStream first in")
                .doesNotContain("\r");
    }

    @Test
    void statisticsComeEveryHundredSamplesAndCtrlCEndsWithTheReport() {
        slowYs();
        terminal.terminals("2");
        try (Terminal.Command command = start("compare --by transaction")) {
            command.awaitErr("delta, 100 samples: min");
            command.awaitErr("first: ls");
            assertThat(command.interrupt()).isZero();
            assertThat(command.err()).contains("\r", "ys minus ls");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"slot", "transaction"})
    void grpcRacesWebSocket(String by) {
        terminal.env("FEED_SOCKET_URL", simulator.webSocketUrl());
        try (Terminal.Command command = start("compare --by " + by)) {
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> command.out().matches("(?s).*\n\\w+,\\d+,\\d+,-?\\d+\n.*"));
            assertThat(command.interrupt()).isZero();
            assertThat(command.out()).contains("ls_recv_ms,socket_recv_ms");
            assertThat(command.err()).contains("ls minus socket");
        }
    }

    @Test
    void refusedAndDownFeedsHaveNoDataAndTheRestRun() {
        slowYs();
        Provider down = simulator.addProvider();
        down.down(true);
        terminal.env("YS_API_KEY", "wrong-key").env("FEED_DOWN_URL", down.geyserUrl());
        Terminal.Command command = run("compare --samples 3 --json", 0);
        assertThat(command.err()).contains("ys  no data (", "down  no data (", "only ls delivered data");
        assertThat(command.json("report").get(0).findValues("noData")).hasSize(2);
    }

    @Test
    void aRunWithNoDataFailsWithItsReport() {
        terminal.env("LS_API_KEY", "wrong-key");
        assertThat(run("block-time --samples 3", 1).err()).contains("ls  no data (", "no feed delivered data");
    }

    @Test
    void anOutageIsMissedAndNotReplayed() {
        Provider ys = slowYs();
        try (Terminal.Command command = start("compare")) {
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> command.out().lines().count() > 2);
            ys.down(true);
            long last = simulator.market().slot() + 3;
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> simulator.market().slot() > last);
            ys.down(false);
            await().atMost(Duration.ofSeconds(60))
                    .until(() ->
                            command.out().lines().skip(1).anyMatch(row -> Long.parseLong(row.split(",")[0]) > last));
            command.interrupt();
            assertThat(command.out()).doesNotContain("\n" + last + ",");
            assertThat(command.err()).containsPattern("\nys .* [1-9]\\d* \\(.*%\\) +[1-9]");
        }
    }

    @Test
    void createdAtAndBlockTimeMeasureFromTheMessagesOwnStamp() {
        simulator.provider().delay(Duration.ofMillis(50), Duration.ZERO);
        assertThat(run("created-at --samples 5", 0).out().lines())
                .hasSize(5)
                .allMatch(line -> line.matches("Transaction latency: \\d+ms"))
                .allMatch(line -> Long.parseLong(line.replaceAll("\\D", "")) >= 40);
        Terminal.Command blocks = run("block-time --samples 2", 0);
        assertThat(blocks.out()).matches("(Block latency: \\d+ms\n){2}");
        assertThat(blocks.err()).contains("one-second resolution");
    }

    @Test
    void aGeyserbenchConfigRunsAndItsPageHoldsNoKeyOrMarkup() throws IOException {
        String endpoint = "[[endpoint]]\r\nname = '%s'\r\nurl = '%s'\r\nkind = '%s'\r\nx_token = '" + KEY + "'\r\n";
        Files.writeString(
                folder.resolve("config.toml"),
                "[config]\r\ntransactions = 30\r\naccount = '" + Pump.PROGRAM + "'\r\n"
                        + endpoint.formatted("=<script>", simulator.geyserUrl(), "yellowstone")
                        + endpoint.formatted("shreds", simulator.geyserUrl(), "shredstream")
                        + endpoint.formatted("socket", simulator.webSocketUrl(), "yellowstone"),
                UTF_16LE);
        Terminal.Command command = run("compare --config config.toml --report race.html", 0);
        assertThat(command.err()).contains("shreds is skipped: its kind is shredstream");
        assertThat(command.out()).startsWith("signature,__script__recv_ms,socket_recv_ms,delta_ms\n");
        assertThat(folder.resolve("race.html"))
                .content()
                .contains("=&lt;script&gt;", "<polyline", "Distribution", "api-key=***")
                .doesNotContain(KEY, "<script", "NaN", "src=", "href=");
    }

    @Test
    void aLegacyCodePageIsRefusedInANameAndHarmlessInAComment() throws IOException {
        String config =
                "# café\n[[endpoint]]\nname = '%s'\nurl = '" + simulator.geyserUrl() + "'\nx_token = '" + KEY + "'\n";
        Files.writeString(folder.resolve("name.toml"), config.formatted("Zürich"), ISO_8859_1);
        Files.writeString(folder.resolve("comment.toml"), config.formatted("Zurich"), ISO_8859_1);

        assertThat(run("block-time --samples 1 --config name.toml", 2).err()).contains("save the file as UTF-8");
        assertThat(run("block-time --samples 1 --config comment.toml", 0).err()).contains("Zurich");
    }

    @ParameterizedTest
    @CsvSource({
        "compare,at least two feeds",
        "race,created-at or block-time",
        "compare --by block-hash,--by expects",
        "compare --samples 0,1 or more",
        "created-at --account 0x1,base58",
        "block-time --report nowhere/race.html,nowhere/race.html",
        "compare --config absent.toml,no such file",
        "compare --config broken.toml,not valid TOML near line 2",
        "compare --env-file bad.env,YS_GRPC_URL (bad.env): expected a URL"
    })
    void badInputIsNamed(String typed, String message) throws IOException {
        Files.writeString(folder.resolve("broken.toml"), "[[endpoint]]\nx_token = " + KEY);
        Files.writeString(folder.resolve("bad.env"), "YS_GRPC_URL=grpc:/" + KEY);
        assertThat(run(typed, 2).err()).contains(message);
    }

    @Test
    void theDemoNeedsNoSettings() {
        JsonNode report = new Terminal(folder)
                .run("latency", "compare", "--demo", "--json", "--samples", "3", "--warm-up", "0")
                .json()
                .get(0);
        assertThat(report.path("simulated").asBoolean()).isTrue();
        assertThat(report.findValuesAsText("name")).containsExactly("near", "far", "lossy");
    }

    @Test
    void regionsGetHeliusKeyAndNoOtherProvidersKey() {
        assertThat(regions(Map.of("LS_GRPC_URL", "https://laserstream-mainnet-fra.helius-rpc.com", "LS_API_KEY", KEY)))
                .hasSize(9)
                .contains(new Endpoint("tyo", URI.create("https://laserstream-mainnet-tyo.helius-rpc.com"), KEY));
        assertThat(regions(Map.of("LS_GRPC_URL", "http://127.0.0.1:1", "LS_API_KEY", "other", "HELIUS_API_KEY", KEY)))
                .hasSize(10)
                .allMatch(feed -> KEY.equals(feed.token()) == Helius.owns(feed.url()));
    }

    /** Expands them, and connects to none. */
    private List<Endpoint> regions(Map<String, String> environment) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, environment, folder, "");
        EndpointSettings endpoints = new EndpointSettings(new SettingSources(console, Map.of(), null));
        endpoints.addFromSettings();
        endpoints.addRegions();
        return endpoints.feeds();
    }
}
