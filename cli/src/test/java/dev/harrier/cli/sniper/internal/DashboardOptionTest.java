package dev.harrier.cli.sniper.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.simulator.internal.Simulator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DashboardOptionTest {
    @TempDir
    Path folder;

    @Test
    void aDemoPrintsWhereItsPageIsAndThePageKnowsThatTheMarketIsSimulated() throws IOException {
        try (Terminal.Command demo = new Terminal(folder).start("demo", "--json", "--dashboard", "0")) {
            demo.awaitOut("\"ready\"");
            String url = demo.err().replaceFirst("(?s).*Dashboard: (http://127\\.0\\.0\\.1:\\d+/)\n.*", "$1");
            URL events = URI.create(url + "page/events").toURL();
            try (BufferedReader in = new BufferedReader(new InputStreamReader(events.openStream(), UTF_8))) {
                assertThat(in.readLine()).contains("\"simulated\":true");
                assertThat(demo.interrupt()).isZero();
                assertThat(in.lines()).anyMatch(line -> line.contains("\"stopped\":true"));
            }
            assertThat(demo.json("summary")).hasSize(1);
        }
    }

    @Test
    void aPortInUseIsAnErrorBeforeAnyConnection() throws IOException {
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Terminal.Command snipe = new Terminal(folder)
                    .env("FEED_A_URL", simulator.geyserUrl())
                    .env("RPC_URL", simulator.rpcUrl())
                    .env("SOL_PRICE_USD", 100)
                    .run("snipe", "--dashboard", String.valueOf(taken.getLocalPort()));
            assertThat(snipe.exitCode()).isEqualTo(2);
            assertThat(snipe.err()).contains("port " + taken.getLocalPort() + ": ", "--dashboard 0");
            assertThat(simulator.provider().connections()).isZero();
            assertThat(simulator.rpcCalls()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"65536", "-1", "localhost:80", ""})
    void anythingButAPortIsAUsageError(String port) {
        Terminal.Command demo = new Terminal(folder).run("demo", "--dashboard=" + port);
        assertThat(demo.exitCode()).isEqualTo(2);
        assertThat(demo.err()).contains("--dashboard expects a port");
    }
}
