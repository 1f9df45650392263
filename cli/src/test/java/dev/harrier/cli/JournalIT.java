package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.testkit.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
@DisabledOnOs(OS.WINDOWS)
class JournalIT {
    private static final long ENOUGH = 60_000_000_000L;

    @TempDir
    Path folder;

    private final Simulator simulator = Simulator.start(new Simulator.Options());
    private Process process;

    @AfterEach
    void stop() {
        process.destroyForcibly();
        simulator.close();
    }

    private BufferedReader snipe(Simulator market, Path temporary) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                        Prerequisites.root().resolve("harrier").toString(), "snipe", "--json")
                .directory(folder.toFile())
                .redirectError(folder.resolve("stderr").toFile());
        command.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME", "HOME"));
        command.environment()
                .putAll(Map.of(
                        "XDG_DATA_HOME", folder.resolve("data").toString(),
                        "HARRIER_JAVA_OPTS", "-Dorg.sqlite.tmpdir=" + temporary,
                        "LASERSTREAM_ENDPOINT", market.geyserUrl().toString(),
                        "RPC_URL", market.rpcUrl().toString(),
                        "SOL_PRICE_USD", "100",
                        "COLLECTION_WINDOW_SECS", "0",
                        "BUYER_ADDRESS", Keypair.generate().address().toString()));
        process = command.start();
        BufferedReader out = process.inputReader(UTF_8);
        next(out, "ready");
        await().atMost(Duration.ofSeconds(60)).until(() -> market.subscribers() == 1);
        return out;
    }

    private static String next(BufferedReader out, String types) {
        return out.lines()
                .filter(line -> line.matches("\\{\"type\":\"(" + types + ")\".*"))
                .findFirst()
                .orElseThrow();
    }

    private static Address cross(Simulator market) {
        return market.market().launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH);
    }

    @Test
    void afterAKillTheBuyIsThereAndIsNotMadeAgain() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        BufferedReader out = snipe(simulator, temporary);
        String mint = cross(simulator).toString();
        next(out, "buy");
        Terminal terminal = new Terminal(folder);
        await().atMost(Duration.ofSeconds(60))
                .until(() -> terminal.run("history").out().contains(mint));
        process.destroyForcibly().waitFor();
        assertThat(temporary).isEmptyDirectory();
        assertThat(folder.resolve("data/harrier/journal.db-wal")).isNotEmptyFile();

        try (Simulator sameSeed = Simulator.start(new Simulator.Options())) {
            out = snipe(sameSeed, temporary);
            assertThat(cross(sameSeed)).hasToString(mint);
            assertThat(next(out, "buy|skipped")).contains(mint, "\"reason\":\"bought\"");
            String another = cross(sameSeed).toString();
            assertThat(next(out, "buy")).contains(another);
            process.toHandle().destroy();
            assertThat(process.waitFor()).isZero();
        }
        assertThat(folder.resolve("stderr")).content().doesNotContain("journal");
        assertThat(terminal.run("history", mint).out())
                .containsSubsequence("run 1", "Bought at", "run 2", "an earlier run had bought it");
    }

    @Test
    void withoutSqlitesLibraryTheSniperWarnsAndBuys() throws Exception {
        BufferedReader out = snipe(simulator, folder.resolve("missing"));
        String mint = cross(simulator).toString();
        assertThat(next(out, "buy")).contains(mint);
        assertThat(folder.resolve("stderr")).content().contains("SQLite's library", "goes on without it");
    }
}
