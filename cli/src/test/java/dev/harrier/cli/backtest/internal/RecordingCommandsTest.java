package dev.harrier.cli.backtest.internal;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.cli.Terminal;
import dev.harrier.core.solana.internal.Programs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One recorded demo, as {@code replay} and {@code backtest} see it. */
class RecordingCommandsTest {
    private static final String FILE = "demo.jsonl.gz";

    @TempDir
    static Path folder;

    private static List<JsonNode> live;

    private final Terminal terminal = new Terminal(folder);

    @BeforeAll
    static void record() {
        Terminal.Command demo = new Terminal(folder).start("demo", "--json", "--record", FILE, "--duration", "2m");
        demo.awaitOut("\"type\":\"simulation\"");
        demo.awaitOut("\"ending\":\"stop-loss\"");
        demo.awaitOut("\"ending\":\"take-profit\"");
        assertThat(demo.interrupt()).isZero();
        live = demo.json();
    }

    private static List<String> decisions(List<JsonNode> events) {
        return events.stream()
                .filter(event -> !event.get("type").asText().matches("connection|simulation|summary"))
                .map(event -> event.<ObjectNode>deepCopy()
                        .without(List.of("signed", "transaction", "decisionMicros"))
                        .toString())
                .toList();
    }

    private static String field(String type, String name) {
        return live.stream()
                .filter(event -> event.get("type").asText().equals(type))
                .findFirst()
                .orElseThrow()
                .get(name)
                .asText();
    }

    @Test
    void aReplayEqualsTheLiveRunWhateverTheFoldersEnvFileSays() throws IOException {
        Files.writeString(folder.resolve(".env"), "MIN_MARKET_CAP_USD=1\nBUYER_KEYPAIR=broken");
        Terminal.Command replay = terminal.run("replay", FILE, "--json");
        assertThat(decisions(replay.json())).containsExactlyElementsOf(decisions(live));
        assertThat(replay.json("buy"))
                .isNotEmpty()
                .noneMatch(buy -> buy.get("signed").asBoolean());
        assertThat(replay.err()).contains("of the simulator").doesNotContain("cut off");
    }

    @Test
    void theEnvironmentOverridesTheRecordingAndAFlagOverridesBoth() {
        terminal.env("MIN_MARKET_CAP_USD", "900k");
        Terminal.Command replay = terminal.run("replay", FILE, "--json");
        assertThat(replay.json("buy")).isEmpty();
        assertThat(replay.err()).contains("MIN_MARKET_CAP_USD is 900k, from the environment");
        assertThat(terminal.run("replay", FILE, "--json", "--min-market-cap-usd", "8000")
                        .json("buy"))
                .isNotEmpty();
    }

    @Test
    void aPlainBacktestOfTheDemoClosesAWinAndALoss() {
        assertThat(terminal.run("backtest", FILE, "--json").json("trade"))
                .anyMatch(trade -> trade.get("ending").asText().equals("take-profit")
                        && trade.get("profit").asLong() > 0)
                .anyMatch(trade -> trade.get("ending").asText().equals("stop-loss")
                        && trade.get("profit").asLong() < 0);
    }

    @ParameterizedTest
    @CsvSource({
        "--max-bundle-bought=5%, bundleBought",
        "--max-creator-holding=5%, creatorHolding",
        "--max-creator-launches=0, creatorLaunches",
        "--skip-copycats, copies"
    })
    void aFilterOnASignalKeepsTheRugOutAndTheWinnerIn(String flag, String signal) {
        Terminal.Command replay = terminal.run("replay", FILE, "--json", flag);
        assertThat(replay.json("skipped"))
                .anyMatch(skipped -> skipped.path("signal").asText().equals(signal)
                        && skipped.get("value").asDouble()
                                > skipped.get("limit").asDouble());
        assertThat(replay.json("position"))
                .map(position -> position.get("ending").asText())
                .contains("take-profit")
                .doesNotContain("stop-loss");
    }

    @Test
    void theQuartilesAndTheTableOfDecisionsAddUpToTheResult() throws IOException {
        Terminal.Command backtest = terminal.run(
                "backtest", FILE, "--json", "--signals", "--csv", "decisions.csv", "--max-creator-launches", "1");
        long total = backtest.json("result").get(0).get("totalProfit").asLong();
        long unbought = backtest.json("trade").stream()
                .filter(trade -> trade.get("ending").asText().matches("missed|unfilled"))
                .mapToLong(trade -> trade.get("profit").asLong())
                .sum();
        assertThat(backtest.json("quartile").stream()
                        .filter(quartile -> quartile.get("signal").asText().equals("top10Holding"))
                        .mapToLong(quartile -> quartile.get("profit").asLong()))
                .hasSizeGreaterThan(1)
                .satisfies(profits -> assertThat(
                                profits.stream().mapToLong(Long::longValue).sum())
                        .isEqualTo(total - unbought));
        List<String> rows = Files.readAllLines(folder.resolve("decisions.csv"));
        int profit = List.of(rows.get(0).split(",")).indexOf("profit");
        assertThat(rows.stream()
                        .filter(row -> row.contains(",eligible,"))
                        .mapToLong(row -> Long.parseLong(row.split(",", -1)[profit]))
                        .sum())
                .isEqualTo(total);
        assertThat(rows)
                .anyMatch(row -> row.contains(",skipped,MAX_CREATOR_LAUNCHES,\"creator's earlier coins 2, limit 1\","));
    }

    @Test
    void anEmptyFlagClearsARecordedSetting() {
        Terminal.Command replay = terminal.run("replay", FILE, "--json", "--buyer-address", "");
        assertThat(replay.json("buy")).isEmpty();
        assertThat(replay.json("eligible")).isNotEmpty();
    }

    @Test
    void aCreatorListReadsTheSameHoweverItWasSaved() throws IOException {
        String creator = field("launch", "creator");
        Files.writeString(
                folder.resolve("rugs.txt"),
                "\ufeff# rugs\r\n\r\n \"" + creator + "\", # again\r\n" + Programs.USDC,
                UTF_16LE);
        for (String list : List.of("rugs.txt", creator, Programs.USDC + ", " + creator + ",")) {
            assertThat(terminal.run("replay", FILE, "--json", "--block-creators", list)
                            .json("skipped"))
                    .filteredOn(skipped -> skipped.get("reason").asText().equals("BLOCK_CREATORS"))
                    .anyMatch(skipped -> skipped.get("mint").asText().equals(field("launch", "mint")));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSweepReadsItsFilesOnceSoTheyMayBePipes() throws Exception {
        Map<String, String> pipes = Map.of("env.pipe", "MAX_BUYS=1", "creators.pipe", Programs.USDC.toString());
        for (String name : pipes.keySet()) {
            assertThat(new ProcessBuilder("mkfifo", folder.resolve(name).toString())
                            .start()
                            .waitFor())
                    .isZero();
        }
        pipes.forEach((name, text) ->
                new Thread(new FutureTask<>(() -> Files.writeString(folder.resolve(name), text))).start());

        Terminal.Command sweep =
                terminal.run(("backtest " + FILE + " --json --env-file env.pipe --block-creators creators.pipe"
                                + " --min-market-cap-usd 1 --sweep DELAY_SLOTS=0,1,2")
                        .split(" "));

        assertThat(sweep.json("trade")).as(sweep.err()).hasSize(3);
    }

    @Test
    void aCutFileIsPlayedWithAWarning() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(FILE));
        Terminal.Command replay = terminal.stdin(new ByteArrayInputStream(whole, 0, whole.length / 2))
                .run("replay", "-", "--json");
        assertThat(replay.exitCode()).isZero();
        assertThat(replay.err()).contains("stdin is cut off");
        // Open positions are marked once more wherever a run ends.
        Predicate<String> mark = line -> line.startsWith("{\"type\":\"mark\"");
        assertThat(decisions(live))
                .filteredOn(mark.negate())
                .startsWith(
                        decisions(replay.json()).stream().filter(mark.negate()).toArray(String[]::new));
    }

    @Test
    void aSweepShowsOnATerminalHowFarItHasPlayedThoughTheFileWasReadAtOnce() {
        String[] sweep = {"backtest", FILE, "--sweep", "DELAY_SLOTS=1,2"};
        assertThat(terminal.run(sweep).err()).doesNotContain("% of");
        assertThat(terminal.terminals("2").run(sweep).err())
                .containsPattern("(?s) [12]\\d% of .* [45]\\d% of .* [89]\\d% of ")
                .endsWith("\r\u001b[K");
    }

    @Test
    void aSweepGivesEachCombinationWhatItGetsAlone() throws IOException {
        Terminal.Command sweep = terminal.run(
                "backtest",
                FILE,
                "--json",
                "--max-hold",
                "1s",
                "--sweep",
                "MIN_MARKET_CAP_USD=5000,900k",
                "--sweep",
                "delay-slots=0,2",
                "--report",
                "sweep.html");
        Terminal.Command alone = terminal.run(
                "backtest", FILE, "--json", "--max-hold", "1s", "--min-market-cap-usd", "5000", "--delay-slots", "2");

        List<JsonNode> results = sweep.json("result");
        assertThat(results).map(result -> result.get("trades").asInt() > 0).containsExactly(true, true, false, false);
        assertThat(results.get(1).get("profit"))
                .isEqualTo(alone.json("result").get(0).get("profit"));
        assertThat(alone.json("trade").stream()
                        .filter(trade -> !trade.get("ending").asText().matches("open|unfilled"))
                        .mapToLong(trade -> trade.get("profit").asLong())
                        .sum())
                .isEqualTo(results.get(1).get("profit").asLong());
        assertThat(folder.resolve("sweep.html"))
                .content()
                .contains("Equity curve", "<polyline", "of the simulator", "Not modelled");
    }

    @Test
    void theReportSaysWhatIsNotModelledAndKeepsAStrangersSymbolAsText() throws IOException {
        String text;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(FILE)))) {
            text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Terminal.Command backtest = terminal.stdin(
                        text.replaceAll("\"symbol\":\"\\w+\"", "\"symbol\":\"<b>\\\\u001b[2J\""))
                .run("backtest", "-", "--report", "one.html");
        assertThat(backtest.out())
                .contains("<b>", "Win rate", "Drawdown", "Not modelled", "of the simulator")
                .doesNotContain("\u001b");
        assertThat(folder.resolve("one.html")).content().contains("&lt;b&gt;").doesNotContain("<b>");
    }

    @Test
    void aRecordedFilterThatCannotBeAskedGetsAWarningWhenTheRulesChange() throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(FILE)))) {
            Files.writeString(
                    folder.resolve("own.jsonl"),
                    new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .replaceFirst("\"filters\":\\[(]?)", "\"filters\":[\"mine\",$1")
                            .replace(",]", "]"));
        }

        assertThat(terminal.run("backtest", "own.jsonl", "--stop-loss", "10%").err())
                .doesNotContain("mine");
        assertThat(terminal.run("backtest", "own.jsonl", "--min-market-cap-usd", "6000")
                        .err())
                .contains("a filter of its own, mine");
    }

    @Test
    void exitsComeFromAnEnvFileAndARecordingThatIsGivenTwiceCountsOnce() throws IOException {
        Files.writeString(
                folder.resolve("exits.env"),
                "TAKE_PROFIT=+2x\nSTOP_LOSS=-10 %\nTAKE_PROFIT_LADDER=50% @ 1.5x, 25@+80%\nTRAILING_STOP=15\nTRAILING_START=30%");

        Terminal.Command twice = terminal.run("backtest", FILE, FILE, "--env-file", "exits.env");

        assertThat(twice.out())
                .contains(
                        "sells 50% of it at +50%, 25% of it at +80%, at +100%, at -10% or 15% below the peak once that is +30%",
                        "counted once");
        assertThat(terminal.run("backtest", FILE, FILE, "--json").json("trade"))
                .isEqualTo(terminal.run("backtest", FILE, "--json").json("trade"));
    }

    @Test
    void aRunThatNeverBecomesReadyFails(@TempDir Path empty) {
        Terminal.Command snipe = new Terminal(empty)
                .run("snipe --feed-a-url http://127.0.0.1:1 --sol-price-usd 150 --journal off --duration 1s"
                        .split(" "));

        assertThat(snipe.err()).contains("Reports each new coin", "ended before it was ready");
        assertThat(snipe.exitCode()).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            demo --record demo.jsonl.gz                           | it exists
            demo --record nowhere/a.jsonl                         | there is no such folder
            replay missing.jsonl                                  | there is no such file
            replay demo.jsonl.gz --include-name (dog              | expected a regular expression
            replay demo.jsonl.gz --allow-creators missing.txt     | there is no such file
            replay demo.jsonl.gz --allow-creators abc,def         | entry 1 is not an address
            replay demo.jsonl.gz --min-creator-buy-sol 500000000  | in SOL rather than lamports
            replay demo.jsonl.gz --max-market-cap-usd 7000        | no less than MIN_MARKET_CAP_USD
            settings --feed-mode lean --min-buyers 3              | MIN_BUYERS needs every trade
            settings --feed-mode lean --max-top10-holding 30%     | MAX_TOP10_HOLDING needs every trade
            demo --max-creator-holding 0.1                        | expected 10% or 0.1%
            demo --max-top10-holding 120%                         | from 0% to 100%
            demo --min-followed 2                                 | expected FOLLOW_WALLETS beside it
            backtest demo.jsonl.gz --csv demo.jsonl.gz            | would overwrite
            backtest demo.jsonl.gz --take-profit 0.5              | expected 50% or 0.5%
            backtest demo.jsonl.gz --take-profit-ladder 80%@2x+30%@3x | come to 100% at most
            settings --tip-lamports 1000                          | needs TIP_TO
            settings --tip-lamports 10 --tip-to jito              | that jito asks at least
            settings --trailing-start 30%                         | expected TRAILING_STOP beside it
            backtest demo.jsonl.gz --stop-loss 150                | up to 100%
            backtest demo.jsonl.gz --sweep COMMITMENT=a,b         | does not know COMMITMENT
            backtest demo.jsonl.gz --sweep MIN_MARKET_CAP_USD=8,000 | write 8000
            backtest demo.jsonl.gz --report demo.jsonl.gz         | would overwrite
            """)
    void aMistakeIsNamed(String command, String message) {
        Terminal.Command refused = terminal.run(command.split(" "));
        assertThat(refused.err()).contains(message);
        assertThat(refused.exitCode()).isEqualTo(2);
    }
}
