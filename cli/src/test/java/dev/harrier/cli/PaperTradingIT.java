package dev.harrier.cli;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.testbed.CoinKind;
import dev.harrier.testbed.Execution;
import dev.harrier.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paper positions on Pump.fun's own programs: their transactions are executed, and the wallet compared with their profit. */
@DisabledOnOs(OS.WINDOWS)
class PaperTradingIT {
    private static final long CROSSING = 15 * SOL;

    @TempDir
    Path folder;

    private TestBed bed;
    private SnipeProcess snipe;
    private String key;
    private Address wallet;

    @BeforeEach
    void startTheChain() throws IOException {
        bed = TestBed.start();
        bed.keepTime();
        key = bed.newSecretKey();
        wallet = Keypair.parse(key).address();
        bed.fund(wallet, 100 * SOL);
    }

    @AfterEach
    void stop() {
        if (snipe != null) {
            snipe.close();
        }
        if (bed != null) {
            bed.close();
        }
    }

    private void snipe(boolean geyser, String flags) throws IOException {
        snipe = new SnipeProcess(
                folder, SnipeProcess.settings(bed.simulator(), geyser, key), ("--paper " + flags).split(" "));
    }

    private Coin bought(CoinKind kind) throws IOException {
        Coin coin = bed.launch(kind.name(), kind, CROSSING);
        snipe.await("fill", coin.mint());
        return coin;
    }

    private Execution execute(String type, Coin coin) throws IOException {
        return bed.execute(Base64.getDecoder()
                        .decode(snipe.await(type, coin.mint())
                                .get("transaction")
                                .asText()))
                .orThrow();
    }

    private long profit(Coin coin) throws IOException {
        return snipe.await("position", coin.mint()).get("profit").asLong();
    }

    @Test
    void aRoundTripOnPaperIsTheWalletsRealChange() throws Exception {
        snipe(
                true,
                "--max-hold 0s --tip-lamports 200000 --tip-to "
                        + bed.wallet(SOL).address());

        for (CoinKind kind : CoinKind.values()) {
            Coin coin = bought(kind);
            long onPaper = profit(coin);
            long before = bed.lamports(wallet);

            execute("buy", coin);
            execute("sell", coin);

            assertThat(bed.lamports(wallet) - before)
                    .as("%s", kind)
                    .isEqualTo(onPaper)
                    .isNegative();
            assertThat(bed.lamports(Address.of(
                            snipe.await("buy", coin.mint()).get("tokenAccount").asText())))
                    .isZero();
        }
    }

    @Test
    void aBuyThatIsReallySentGetsSalesThatFitIt() throws Exception {
        snipe(false, "--take-profit-ladder 40%@1.5x+60%@3x");
        Coin coin = bought(CoinKind.TOKEN_2022);
        long before = bed.lamports(wallet);
        bed.buy(coin, SOL / 2);
        execute("buy", coin);
        long tokens = bed.tokens(wallet, coin);
        assertThat(snipe.await("fill", line -> line.get("real").asBoolean())
                        .get("tokens")
                        .asLong())
                .isEqualTo(tokens)
                .isLessThan(snipe.await("buy", coin.mint()).get("tokensOut").asLong());

        bed.buy(coin, 15 * SOL);
        execute("sell", coin);
        snipe.await(
                "fill",
                line -> line.get("real").asBoolean()
                        && line.get("side").asText().equals("sell"));
        bed.buy(coin, 25 * SOL);
        JsonNode rest = snipe.await("sell", line -> line.get("tokens").asLong() == bed.tokens(wallet, coin));
        long onPaper = profit(coin);
        bed.execute(Base64.getDecoder().decode(rest.get("transaction").asText()))
                .orThrow();

        assertThat(bed.lamports(wallet) - before).isEqualTo(onPaper).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"true,full", "true,lean", "false,full", "false,lean"})
    void aCoinIsFollowedIntoItsPoolAndABacktestAgrees(boolean geyser, String mode) throws Exception {
        snipe(geyser, "--feed-mode " + mode + " --trailing-stop 30% --slippage-bps 1000 --record run.jsonl");
        for (CoinKind kind : List.of(CoinKind.TOKEN_2022, CoinKind.CASHBACK)) {
            Coin coin = bought(kind);
            long before = bed.lamports(wallet);
            execute("buy", coin);
            Keypair whale = bed.buyOut(coin);
            bed.migrate(coin).orThrow();
            snipe.await(
                    "mark",
                    line -> line.get("mint").asText().equals(coin.mint().toString())
                            && line.get("venue").asText().equals("pumpswap"));

            bed.sellInPool(coin, whale, bed.tokens(whale.address(), coin) / 5).orThrow();

            long onPaper = profit(coin);
            assertThat(snipe.await("sell", coin.mint()).get("venue").asText()).isEqualTo("pumpswap");
            execute("sell", coin);
            // Paper pays for two accounts of a cashback coin's that may exist already.
            assertThat(bed.lamports(wallet) - before - onPaper)
                    .as("%s", kind)
                    .isIn(coin.cashback() ? List.of(0L, 1_488_440L, 2 * 1_488_440L) : List.of(0L));
        }
        List<JsonNode> live = snipe.stop();

        assertThat(positions(SnipeProcess.run(folder, "backtest", "run.jsonl", "--json"), "trade"))
                .hasSize(2)
                .isEqualTo(positions(live, "position"));
    }

    private static List<JsonNode> positions(List<JsonNode> lines, String type) {
        return lines.stream()
                .filter(line -> line.get("type").asText().equals(type))
                .<JsonNode>map(line -> line.<ObjectNode>deepCopy().without(List.of("type", "time", "sweep")))
                .toList();
    }

    @Test
    void positionsOutliveAKilledRunAndAreSoldAtThePriceThatTheNextOneFinds() throws Exception {
        snipe(false, "--journal journal.db");
        Coin fallen = bed.launch("Fallen", CoinKind.TOKEN_2022);
        Keypair holder = bed.buy(fallen, CROSSING);
        snipe.await("fill", fallen.mint());
        Coin migrated = bought(CoinKind.TOKEN_2022);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> SnipeProcess.run(folder, "history", "--journal", "journal.db", "--positions", "--json")
                                .size()
                        == 2);
        snipe.close();

        Keypair passing = bed.buy(fallen, 50 * SOL); // far above the take-profit, while nobody watches
        bed.sell(fallen, passing, bed.tokens(passing.address(), fallen)).orThrow();
        bed.sell(fallen, holder, bed.tokens(holder.address(), fallen)).orThrow();
        bed.buyOut(migrated);
        bed.migrate(migrated).orThrow();
        snipe(true, "--journal journal.db --record run.jsonl");

        assertThat(snipe.await("position", fallen.mint()).get("ending").asText())
                .isEqualTo("stop-loss");
        assertThat(profit(fallen)).isBetween(-60_000_000L, -55_000_000L);
        assertThat(profit(migrated)).isPositive();
        List<JsonNode> live = snipe.stop();
        assertThat(SnipeProcess.run(folder, "history", "--journal", "journal.db", "--json"))
                .map(buy -> buy.get("profit").asLong())
                .containsExactly(profit(fallen), profit(migrated));
        assertThat(positions(SnipeProcess.run(folder, "backtest", "run.jsonl", "--json"), "trade"))
                .isEqualTo(positions(live, "position"));
        snipe(true, "--journal journal.db");
        assertThat(snipe.stop()).noneMatch(line -> line.get("type").asText().equals("mark"));
    }
}
