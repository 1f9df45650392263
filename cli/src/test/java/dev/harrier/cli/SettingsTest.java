package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final String SECRET = "0a1b2c3d-secret-4e5f";
    /** The first test key of RFC 8032. */
    private static final byte[] KEY = HexFormat.of()
            .parseHex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"
                    + "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");

    private static final String WALLET = Address.read(KEY, 32).toString();

    @TempDir
    Path folder;

    private Terminal withFile(String dotEnv) throws IOException {
        Files.writeString(folder.resolve(".env"), dotEnv);
        return new Terminal(folder);
    }

    private static List<String> rows(Terminal.Command settings) {
        assertThat(settings.exitCode()).as(settings.err()).isZero();
        return settings.out().lines().map(line -> line.replaceAll(" +", " ")).toList();
    }

    @Test
    void flagsBeatTheEnvironmentWhichBeatsTheFileAndEmptyIsUnset() throws IOException {
        Terminal terminal = withFile("SLIPPAGE_BPS=1\nMIN_MARKET_CAP_USD=1\nBUY_LAMPORTS=5000\nSIMULATE=\n")
                .env("SLIPPAGE_BPS", 2)
                .env("MIN_MARKET_CAP_USD", 2)
                .env("BUY_AMOUNT_LAMPORTS", "");
        assertThat(rows(terminal.run("settings", "--slippage-bps", "3")))
                .contains(
                        "SLIPPAGE_BPS 3 flag",
                        "MIN_MARKET_CAP_USD 2 environment",
                        "BUY_AMOUNT_LAMPORTS 5000 .env, as BUY_LAMPORTS",
                        "SIMULATE true default");
    }

    @Test
    void aSwitchAloneMeansTrueAndStillTakesAValue() {
        Terminal terminal = new Terminal(folder);

        assertThat(rows(terminal.run("settings", "--skip-mayhem", "--simulate", "false")))
                .contains("SKIP_MAYHEM true flag", "SIMULATE false flag");
        assertThat(rows(terminal.run("settings", "--skip-mayhem", "", "--simulate=no")))
                .contains("SKIP_MAYHEM false default", "SIMULATE no flag");
    }

    @Test
    void theExampleFileIsValid() {
        assertThat(rows(new Terminal(Prerequisites.root()).run("settings", "--env-file", ".env.example")))
                .contains("MARKET_CAP_BASIS price .env.example");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileReadsAsPeopleSaveIt(String charset) throws IOException {
        Files.writeString(
                folder.resolve(".env"),
                "\ufeffexport SLIPPAGE_BPS = 250 # tight\r\n\r\n# note\r\nFEED_MODE=\"lean\"\r\nCOMMITMENT='confirmed' # why\r\nSIMULATE= # later\r\n",
                Charset.forName(charset));
        assertThat(rows(new Terminal(folder).run("settings")))
                .contains(
                        "SLIPPAGE_BPS 250 .env",
                        "FEED_MODE lean .env",
                        "COMMITMENT confirmed .env",
                        "SIMULATE true default");
    }

    @Test
    void everyFaultIsListedAtOnceAndNoSecretIsEchoed() throws IOException {
        byte[] mixed = KEY.clone();
        mixed[63]++;
        Terminal.Command settings =
                withFile("""
                SLIPPAGE_BPS=10001
                BUY_LAMPORTS=0.1
                SOL_PRICE_USD=0
                PRIORITY_FEE_MICROLAMPORTS=100.000
                RPC_URL=ftp://127.0.0.1/?api-key=%1$s
                HELIUS_API_KEY=%1$s x
                BUYER_KEYPAIR=%2$s
                BUYER_ADDRESS=%2$s
                %1$s
                """.formatted(SECRET, Base58.encode(mixed))).run("settings", "--debug");
        assertThat(settings.exitCode()).isEqualTo(2);
        assertThat(settings.err())
                .contains(
                        "9 faults",
                        "SLIPPAGE_BPS (.env): expected",
                        "BUY_LAMPORTS",
                        "SOL_PRICE_USD",
                        "PRIORITY_FEE_MICROLAMPORTS",
                        "RPC_URL",
                        "HELIUS_API_KEY",
                        "halves do not match",
                        "BUYER_ADDRESS",
                        "line 9");
        assertThat(settings.out() + settings.err())
                .doesNotContain(SECRET, Base58.encode(mixed).substring(0, 20));
    }

    @Test
    void aHeliusKeyAloneIsEnoughAndSecretsAreMasked() throws IOException {
        Files.writeString(
                folder.resolve("id.json"),
                IntStream.range(0, 64).map(i -> KEY[i] & 0xff).boxed().toList().toString());
        Terminal.Command settings = withFile("BUYER_KEYPAIR=id.json")
                .env("HELIUS_API_KEY", SECRET)
                .env("COINGECKO_API_KEY", SECRET)
                .run("settings");
        assertThat(settings.out())
                .contains("wss://mainnet.helius-rpc.com", "https://mainnet.helius-rpc.com", WALLET)
                .doesNotContain(SECRET);
        assertThat(settings.err()).isEmpty();
    }

    @Test
    void noFeedPointsToTheDemo() {
        Terminal.Command snipe = new Terminal(folder).env("SOL_PRICE_USD", 150).run("snipe");
        assertThat(snipe.exitCode()).isEqualTo(2);
        assertThat(snipe.err()).contains("harrier demo");
    }

    @Test
    void theRustToolsFileWorksUnchangedAndARefusedKeyNamesItsSetting() throws IOException {
        try (Simulator simulator = Simulator.start(new Simulator.Options().token(SECRET))) {
            Terminal terminal = withFile("""
                    HELIUS_API_KEY=%s
                    LASERSTREAM_ENDPOINT=%s
                    HELIUS_ENDPOINT=%s
                    COINGECKO_URL=%s
                    BUYER_KEYPAIR=%s
                    MIN_MARKET_CAP_USD=8000.0
                    COLLECTION_WINDOW_SECS=1
                    BUY_LAMPORTS=20000000
                    """.formatted(
                    SECRET, simulator.geyserUrl(), simulator.rpcUrl(), simulator.priceUrl(), Base58.encode(KEY)));
            try (Terminal.Command snipe = terminal.start("snipe", "--json")) {
                snipe.awaitOut("\"ready\"");
                await().atMost(Duration.ofSeconds(60)).until(() -> simulator.subscribers() == 1);
                simulator.market().launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT, 30_000_000_000L);
                snipe.awaitOut("\"simulation\"");
                assertThat(snipe.interrupt()).isZero();
                assertThat(snipe.json())
                        .map(line -> line.get("type").asText())
                        .containsSubsequence("ready", "launch", "batch", "eligible", "buy", "simulation", "summary");
                assertThat(snipe.json("buy").get(0).get("spend").textValue()).isEqualTo("20000000");
                assertThat(snipe.out() + snipe.err()).doesNotContain(SECRET, Base58.encode(KEY));
            }
            Terminal.Command refused =
                    terminal.env("HELIUS_API_KEY", "wrong-key").run("snipe");
            assertThat(refused.exitCode()).isEqualTo(1);
            assertThat(refused.err()).contains("Check HELIUS_API_KEY").doesNotContain("wrong-key");
        }
    }
}
