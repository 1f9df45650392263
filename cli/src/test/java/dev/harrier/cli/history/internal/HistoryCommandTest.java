package dev.harrier.cli.history.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.Terminal;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two runs of {@code snipe} fill the journal: one that has ended, and one that goes on while the tests read. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HistoryCommandTest {
    private static final long SOL = 1_000_000_000;
    private static final String TOKEN = "a-secret-token";
    private static final String HOSTILE = "=cmd(\"a\",1)\u001b[2J'; DROP--";

    private final Simulator simulator = Simulator.start(new Simulator.Options().token(TOKEN));
    private final Market market = simulator.market();
    private Path folder;
    private Terminal terminal;
    private Terminal.Command first;
    private Terminal.Command second;
    private Address bought;
    private Address weak;
    private Address dollars;
    private Address later;

    @BeforeAll
    void snipeTwice(@TempDir Path temporary) {
        folder = temporary;
        terminal = new Terminal(folder)
                .env("HELIUS_API_KEY", TOKEN)
                .env("LASERSTREAM_ENDPOINT", simulator.geyserUrl())
                .env("RPC_URL", simulator.rpcUrl())
                .env("SOL_PRICE_USD", 100)
                .env("MIN_MARKET_CAP_USD", 5_000)
                .env("BUYER_ADDRESS", Keypair.generate().address())
                .env("COLLECTION_WINDOW_SECS", 0)
                .env("MONITORING_WINDOW_SECS", 6);
        first = snipe();
        bought = market.launch(HOSTILE, "+X", CoinType.STANDARD, TransactionStyle.DIRECT, 30 * SOL);
        weak = market.launch("Weak", "WEAK", CoinType.STANDARD, TransactionStyle.DIRECT, 10 * SOL);
        market.sell(weak, 100_000_000_000_000L);
        dollars = market.launch("Dollars", "USD", CoinType.USDC);
        first.awaitOut("\"simulation\"");
        first.awaitOut("\"expired\"");
        assertThat(first.interrupt()).isZero();
        await().atMost(Duration.ofSeconds(60)).until(() -> simulator.subscribers() == 0);
        second = snipe();
        later = market.launch("Later", "LATER", CoinType.STANDARD, TransactionStyle.DIRECT, 30 * SOL);
        await().atMost(Duration.ofSeconds(60))
                .until(() -> history("--json", "--run", "2").out().contains("\"simulationOk\":true"));
    }

    @AfterAll
    void stop() {
        second.close();
        simulator.close();
    }

    private Terminal.Command snipe() {
        Terminal.Command snipe = terminal.start("snipe", "--json");
        snipe.awaitOut("\"ready\"");
        await().atMost(Duration.ofSeconds(60)).until(() -> simulator.subscribers() == 1);
        return snipe;
    }

    private Terminal.Command history(String... args) {
        return terminal.run(Stream.concat(Stream.of("history"), Stream.of(args)).toArray(String[]::new));
    }

    private List<String> mints(String... args) {
        return history(args).json().stream()
                .map(buy -> buy.get("mint").asText())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"LATER", "later", "$Later", "' lat '"})
    void aCoinIsFoundByItsSymbolOrNameInAnyCase(String typed) {
        assertThat(history(typed).out()).startsWith(later + " in run 2");
    }

    @Test
    void aCreatorsRecordComesWithTheHoursThatWereObserved() {
        assertThat(history("later").out())
                .contains("creator's earlier coins 0")
                .containsPattern("earlier coins counted over 0(\\.\\d+)? of 24 hours");
    }

    @Test
    void runsAgainstTheSimulatorAreMarked() {
        assertThat(history("--runs").out()).contains("1 (simulated)", "2 (simulated)");
        assertThat(history("--runs", "--json").json())
                .allMatch(run -> run.get("simulated").asBoolean());
        assertThat(history("--csv").err()).contains("simulated in runs 1, 2:");
        assertThat(history("later").err()).contains("simulated in run 2:");
    }

    @Test
    void coinsThatShareANameAreListedUnlessOneAloneWasBought() {
        Terminal.Command one = history("e");
        assertThat(one.out()).startsWith(later + " in run 2");
        assertThat(one.err()).contains("2 coins", weak.toString());

        Terminal.Command several = history("a");
        assertThat(several.exitCode()).isEqualTo(2);
        assertThat(several.err())
                .containsSubsequence("4 coins", later.toString(), bought.toString(), weak.toString())
                .doesNotContain("\u001b");
        assertThat(history("a", "--run", "2").out()).startsWith(later.toString());
    }

    @Test
    void aBuyIsListedAsSnipePrintedItButForItsTransaction() throws IOException {
        JsonNode printed = first.json("buy").get(0);
        JsonNode listed = history("--json").json().get(0);
        printed.properties()
                .forEach(field -> assertThat(listed.get(field.getKey()))
                        .isEqualTo(field.getKey().equals("transaction") ? null : field.getValue()));
        assertThat(listed.get("name").asText()).isEqualTo(HOSTILE);
        try (Stream<Path> files = Files.list(folder.resolve("data/harrier"))) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file)
                            .content(ISO_8859_1)
                            .doesNotContain(TOKEN, printed.get("transaction").asText()));
        }
    }

    @Test
    void buysAreNarrowedByRunTimeAndMint() {
        String between = second.json("ready").get(0).get("time").asText();
        assertThat(mints("--json", "--since", "1h")).containsExactly(bought.toString(), later.toString());
        assertThat(mints("--json", "--run", "1")).containsExactly(bought.toString());
        assertThat(mints("--json", "--run", "last")).containsExactly(later.toString());
        assertThat(mints("--json", "--until", between)).containsExactly(bought.toString());
        assertThat(mints("--json", "--since", between)).containsExactly(later.toString());
        assertThat(mints("--json", "--until", "2020-01-01")).isEmpty();
        assertThat(history("--csv", "--mint", later.toString()).out().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("LATER");
    }

    @Test
    void strangersTextStaysText() {
        assertThat(history("--csv").out()).contains(",'+X,\"'=cmd(\"\"a\"\",1)[2J'; DROP--\",");
        assertThat(history().out() + history(bought.toString()).out())
                .contains("+X", "=cmd", "0.1 SOL")
                .doesNotContain("\u001b");
    }

    @Test
    void aTimelineSaysWhyTheCoinWasNotBought() {
        // 30 SOL at launch, and 10 SOL less fees of 1.25%, at $100.
        assertThat(history(weak.toString().substring(0, 6)).out())
                .containsSubsequence("launch", "Weak (WEAK)", "peak", "expired")
                .contains("Not bought: it peaked at $3,988, 79% of the $5,000 threshold on the reserves basis");
        assertThat(history(dollars.toString()).out()).contains("Not bought: it is not quoted in SOL");
        Terminal.Command timeline = history("--json", "--run", "1", bought.toString());
        assertThat(timeline.json())
                .map(line -> line.get("type").asText())
                .containsExactly("launch", "eligible", "buy", "simulation", "verdict");
        assertThat(timeline.json("verdict").get(0).get("outcome").asText()).isEqualTo("bought");
    }

    @Test
    void runsAreListed() {
        assertThat(history("--runs", "--json").json())
                .map(run -> run.get("run") + " " + run.get("buys") + " "
                        + run.get("ended").isNull())
                .containsExactly("1 1 false", "2 1 true");
        assertThat(history("--runs").out()).contains("$5,000 reserves", "running, or killed");
    }

    @ParameterizedTest
    @CsvSource({
        "--since 2026,2,such as 90m",
        "--since 2026-02-30,2,such as 90m",
        "--since 1h --until 2h,2,must be before",
        "--json --csv,2,not both",
        "--journal off,2,is off",
        "--journal data,2,not a folder",
        "--journal nowhere.db,1,no journal at",
        "--run 3,1,no such run",
        "0x12,1,no such coin",
        "zzzzzzzz,1,no such coin"
    })
    void aMistakeIsNamed(String typed, int exitCode, String message) {
        Terminal.Command wrong = history(typed.split(" "));
        assertThat(wrong.exitCode()).isEqualTo(exitCode);
        assertThat(wrong.err()).contains(message);
    }

    @Test
    void beforeTheFirstRunThereIsNothingAndNothingIsCreated(@TempDir Path empty) {
        Terminal.Command none = new Terminal(empty).run("history", "--json");
        assertThat(none.exitCode()).isZero();
        assertThat(none.out()).isEmpty();
        assertThat(empty).isEmptyDirectory();
    }
}
