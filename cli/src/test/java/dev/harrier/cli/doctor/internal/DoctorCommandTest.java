package dev.harrier.cli.doctor.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.Simulator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
    @TempDir
    Path folder;

    private Terminal at(Simulator simulator) {
        simulator.play();
        return new Terminal(folder)
                .env("LASERSTREAM_ENDPOINT", simulator.geyserUrl())
                .env("FEED_SOCKET_URL", simulator.webSocketUrl())
                .env("RPC_URL", simulator.rpcUrl())
                .env("COINGECKO_URL", simulator.priceUrl())
                .env("BUYER_ADDRESS", Programs.USDC);
    }

    @Test
    void ticksEverythingWhenAllIsWell() {
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            Terminal.Command doctor = at(simulator).run("doctor");

            assertThat(doctor.out()
                            .lines()
                            .filter(line -> line.startsWith("✓"))
                            .map(line -> line.substring(2, 20).strip()))
                    .as(doctor.out())
                    .containsExactly(
                            "settings",
                            "RPC",
                            "price",
                            "clock",
                            "wallet",
                            "feed laserstream",
                            "feed socket",
                            "lateness",
                            "usage",
                            "layouts",
                            "buy");
            assertThat(doctor.exitCode()).isZero();
        }
    }

    @Test
    void givesARemedyForEachFailure() {
        Clock late = Clock.offset(Clock.systemUTC(), Duration.ofHours(-1));
        try (Simulator simulator =
                Simulator.start(new Simulator.Options().token("the-secret").clock(late))) {
            simulator.market().setBalance(Programs.USDC, 0);
            Terminal.Command doctor =
                    at(simulator).env("HELIUS_API_KEY", "wrong-secret").run("doctor");

            assertThat(doctor.out())
                    .containsPattern("✗ price .* old\n +→ Check COINGECKO_URL")
                    .containsPattern("✗ clock .* ahead of the newest block\n +→ Turn on")
                    .containsPattern("✗ wallet +it holds 0 SOL.*\n +→ Fund")
                    .containsPattern("✗ feed laserstream +UNAUTHENTICATED.*\n +→ Check HELIUS_API_KEY")
                    .contains("✓ feed socket")
                    .containsPattern("✗ buy .*AccountNotFound\n +→ Usual cause: the wallet has no SOL")
                    .doesNotContain("-secret");
            assertThat(doctor.exitCode()).isEqualTo(1);
        }
    }

    @Test
    void checksTheFeedsEvenWhenTheRpcKeyIsRefused() {
        try (Simulator simulator = Simulator.start(new Simulator.Options().token("the-secret"))) {
            Terminal.Command doctor = at(simulator)
                    .env("HELIUS_API_KEY", "the-secret")
                    .env("RPC_URL", simulator.rpcUrl() + "x")
                    .run("doctor");

            assertThat(doctor.out())
                    .containsPattern("✗ RPC +HTTP 401.*\n +→ Check the key in RPC_URL")
                    .contains("✓ feed laserstream", "✓ layouts", "- buy");
        }
    }

    @Test
    void aFeedThatHasNotAnsweredYetIsNotSaidToStandStill() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Terminal.Command doctor = new Terminal(folder)
                    .env("FEED_SLOW_URL", "http://127.0.0.1:" + silent.getLocalPort())
                    .env("SOL_PRICE_USD", "150")
                    .run("doctor", "--duration", "0.2s");

            assertThat(doctor.out())
                    .containsPattern("✗ feed slow +it had not connected.*\n +→ Try a longer --duration");
        }
    }

    @Test
    void stopsAtBadSettings() {
        Terminal.Command doctor = new Terminal(folder).run("doctor");
        assertThat(doctor.exitCode()).isEqualTo(2);
        assertThat(doctor.out()).startsWith("✗ settings");
    }
}
