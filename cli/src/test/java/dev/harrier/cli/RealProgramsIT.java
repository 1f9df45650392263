package dev.harrier.cli;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.testbed.CoinKind;
import dev.harrier.testbed.Execution;
import dev.harrier.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * From a launch to tokens in the wallet, on Pump.fun's own programs: each {@code buy} line's transaction is executed,
 * and the wallet compared with the line. The threshold is 40 SOL of virtual reserves.
 */
@DisabledOnOs(OS.WINDOWS)
class RealProgramsIT {
    private static final long BUDGET = 20 * SOL;
    /** What a stranger spends to take a fresh coin over the threshold. */
    private static final long CROSSING = 15 * SOL;
    /** What a stranger spends to leave less on the curve than the budget buys. */
    private static final long NEARLY_ALL = 75 * SOL;

    private static final long LEFT_AFTER_NEARLY_ALL = 29_398_932_390_506L;

    enum Feed {
        GEYSER,
        WEBSOCKET
    }

    /** A {@code buy} line, and the stranger whose trade set it off. */
    private record Buy(Coin coin, JsonNode line, Keypair stranger) {
        long amount(String field) {
            return Long.parseLong(line.get(field).textValue());
        }
    }

    /** A coin, what a stranger spends to make it eligible, and what must then hold of Harrier's buy. */
    private record Scenario(Coin coin, long strangersBudget, Consumer<Buy> check) {}

    @TempDir
    Path folder;

    private final List<Scenario> scenarios = new ArrayList<>();
    private TestBed bed;
    private SnipeProcess snipe;
    private Address wallet;

    @BeforeEach
    void startTheChain() throws IOException {
        bed = TestBed.start();
        bed.keepTime();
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

    @ParameterizedTest
    @CsvSource({"GEYSER,full", "GEYSER,lean", "WEBSOCKET,full", "WEBSOCKET,lean"})
    void everyBuyDoesWhatItsLineSays(Feed feed, String mode) throws Exception {
        snipe(feed, Map.of("FEED_MODE", mode, "BUY_AMOUNT_LAMPORTS", Long.toString(BUDGET)));

        Coin overAtOnce = bed.launch("Over at once", CoinKind.TOKEN_2022, 100 * SOL);
        for (CoinKind kind : CoinKind.values()) {
            given(kind, CROSSING, this::assertFillsAsQuoted);
            atTheEndOfTheCurve(kind);
        }
        withAStrangerFirst();
        withANewCreator();
        play();

        snipe.await("graduated", overAtOnce.mint());
        assertThat(snipe.stop())
                .filteredOn(line ->
                        line.path("mint").asText().equals(overAtOnce.mint().toString()))
                .extracting(line -> line.get("type").asText())
                .containsExactly("launch", "graduated");
    }

    private void atTheEndOfTheCurve(CoinKind kind) {
        boolean spillsOver = kind != CoinKind.MAYHEM && kind != CoinKind.CASHBACK;
        given(kind, NEARLY_ALL, alone -> {
            assertFillsAsQuoted(alone);
            assertThat(alone.amount("tokensOut")).isEqualTo(spillsOver ? 48_855_159_672_413L : LEFT_AFTER_NEARLY_ALL);
            assertThat(bed.curve(alone.coin()).complete()).isTrue();
        });
        given(kind, NEARLY_ALL, overtaken -> {
            bed.buy(overtaken.coin(), 8 * SOL);
            assertThat(execute(overtaken).errorCode()).isEqualTo(spillsOver ? 6042 : 6021);
        });
        given(kind, NEARLY_ALL, afterASale -> {
            bed.sell(afterASale.coin(), afterASale.stranger(), LEFT_AFTER_NEARLY_ALL / 10)
                    .orThrow();
            execute(afterASale).orThrow();
        });
    }

    private void withAStrangerFirst() {
        for (long reached : List.of(CROSSING, NEARLY_ALL)) {
            given(CoinKind.TOKEN_2022, reached, nudged -> {
                bed.buy(nudged.coin(), SOL / 2);
                execute(nudged).orThrow();
                assertThat(bed.tokens(wallet, nudged.coin())).isLessThan(nudged.amount("tokensOut"));
            });
        }
        given(CoinKind.TOKEN_2022, CROSSING, outbid -> {
            bed.buy(outbid.coin(), 2 * SOL);
            assertThat(execute(outbid).errorCode()).isEqualTo(6042);
        });
    }

    /** Only a cashback coin's buy names the creator's vault. */
    private void withANewCreator() {
        for (CoinKind kind : List.of(CoinKind.TOKEN_2022, CoinKind.CASHBACK)) {
            bed.changeCreator(given(kind, CROSSING, this::assertFillsAsQuoted));
            given(kind, CROSSING, signedBefore -> {
                bed.changeCreator(signedBefore.coin());
                assertThat(execute(signedBefore).errorCode()).isEqualTo(kind == CoinKind.CASHBACK ? 2006 : -1);
            });
        }
    }

    @Test
    void theSmallestBudgetBuysWithTheWidestSlippage() throws Exception {
        snipe(Feed.WEBSOCKET, Map.of("BUY_AMOUNT_LAMPORTS", "1000", "SLIPPAGE_BPS", "10000"));
        for (CoinKind kind : CoinKind.values()) {
            given(kind, CROSSING, this::assertFillsAsQuoted);
            // The creator's buy sets this one off.
            Coin coin = bed.launch("Bought at birth", kind, NEARLY_ALL);
            assertFillsAsQuoted(new Buy(coin, signedAndSimulated(coin), null));
        }
        play();
    }

    @Test
    void aBacktestBuysWhatTheWalletGot() throws Exception {
        snipe(Feed.GEYSER, Map.of("BUY_AMOUNT_LAMPORTS", Long.toString(BUDGET)), "--record", "run.jsonl");
        Map<String, List<Long>> real = new HashMap<>();
        for (CoinKind kind : CoinKind.values()) {
            for (long reached : List.of(CROSSING, NEARLY_ALL)) {
                given(kind, reached, buy -> {
                    // It is only simulated, since a paper trade leaves the recorded market as it is.
                    Execution run = bed.simulate(transaction(buy)).orThrow();
                    real.put(
                            buy.coin().mint().toString(), List.of(run.tokensChange(tokenAccount(buy)), cost(run, buy)));
                });
            }
        }
        play();
        snipe.stop();

        Map<String, List<Long>> paper = new HashMap<>();
        for (JsonNode line : SnipeProcess.run(folder, "backtest", "run.jsonl", "--delay-slots", "0", "--json")) {
            if (line.get("type").asText().equals("trade")) {
                paper.put(
                        line.get("mint").asText(),
                        List.of(line.get("tokens").asLong(), line.get("spent").asLong()));
            }
        }
        assertThat(paper).isEqualTo(real);
    }

    private void snipe(Feed feed, Map<String, String> more, String... flags) throws IOException {
        String key = bed.newSecretKey();
        wallet = Keypair.parse(key).address();
        bed.fund(wallet, 10_000 * SOL);
        Map<String, String> settings = SnipeProcess.settings(bed.simulator(), feed == Feed.GEYSER, key);
        settings.putAll(more);
        snipe = new SnipeProcess(folder, settings, flags);
    }

    /** Launches a scenario's coin. */
    private Coin given(CoinKind kind, long strangersBudget, Consumer<Buy> check) {
        Coin coin = bed.launch(kind.name(), kind);
        scenarios.add(new Scenario(coin, strangersBudget, check));
        return coin;
    }

    /** Plays all scenarios together, because a lean feed takes a moment to follow each new set of curves. */
    private void play() throws IOException {
        // Once a trade of the newest coin has been seen, the feed follows them all.
        Coin newest = bed.launch("Newest", CoinKind.TOKEN_2022);
        bed.buy(newest, SOL);
        long reserves = bed.curve(newest).virtualQuoteReserves();
        snipe.await("update", line -> line.get("virtualSolReserves").asLong() == reserves);

        List<Keypair> strangers = scenarios.stream()
                .map(scenario -> bed.buy(scenario.coin(), scenario.strangersBudget()))
                .toList();
        for (int i = 0; i < scenarios.size(); i++) {
            Coin coin = scenarios.get(i).coin();
            scenarios.get(i).check().accept(new Buy(coin, signedAndSimulated(coin), strangers.get(i)));
        }
    }

    private JsonNode signedAndSimulated(Coin coin) throws IOException {
        JsonNode line = snipe.await("buy", coin.mint());
        JsonNode simulation = snipe.await("simulation", coin.mint());
        assertThat(simulation.get("ok").asBoolean()).as("%s", simulation).isTrue();
        return line;
    }

    private void assertFillsAsQuoted(Buy buy) {
        Execution run = execute(buy).orThrow();
        assertThat(bed.tokens(wallet, buy.coin())).isEqualTo(buy.amount("tokensOut"));
        // The program rounds each part of a budget down, which can leave a lamport or two.
        assertThat(cost(run, buy)).isBetween(buy.amount("spend") - 2, buy.amount("spend"));
    }

    /** Whatever has happened since the line, the buy keeps to its limits, or costs only its network fee. */
    private Execution execute(Buy buy) {
        Execution run = bed.execute(transaction(buy));
        assertThat(run.networkFee()).isEqualTo(buy.coin().cashback() ? 25_000 : 20_000);
        if (run.succeeded()) {
            assertThat(run.tokensChange(tokenAccount(buy))).isGreaterThanOrEqualTo(buy.amount("minTokensOut"));
            assertThat(cost(run, buy)).isLessThanOrEqualTo(buy.amount("spend"));
        } else {
            assertThat(run.lamportsChange(wallet)).isEqualTo(-run.networkFee());
            assertThat(bed.tokens(wallet, buy.coin())).isZero();
        }
        return run;
    }

    /** What left the wallet, but for the network fee and rent. Only its first buy pays for its volume account. */
    private long cost(Execution run, Buy buy) {
        long rent = buy.coin().tokenProgram().equals(Programs.TOKEN) ? 1_488_440 : 1_513_840;
        boolean first = !run.before().containsKey(Pump.userVolumeAccumulator(wallet));
        return -run.lamportsChange(wallet) - run.networkFee() - rent - (first ? TestBed.VOLUME_ACCOUNT_RENT : 0);
    }

    private static byte[] transaction(Buy buy) {
        return Base64.getDecoder().decode(buy.line().get("transaction").asText());
    }

    private static Address tokenAccount(Buy buy) {
        return Address.of(buy.line().get("tokenAccount").asText());
    }
}
