package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Request;
import dev.harrier.testkit.TestServer.Response;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertsTest {
    private final Simulator simulator = Simulator.start(new Simulator.Options());
    private final TestServer services = new TestServer();
    private Terminal terminal;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        services.onRequest(request -> Response.of(200, "{\"ok\":true}"));
        terminal = new Terminal(folder)
                .env("FEED_SIM_URL", simulator.geyserUrl())
                .env("RPC_URL", simulator.rpcUrl())
                .env("SOL_PRICE_USD", 100)
                .env("MIN_MARKET_CAP_USD", 5_000)
                .env("COLLECTION_WINDOW_SECS", 0)
                .env("BUYER_ADDRESS", Keypair.generate().address())
                .env("TELEGRAM_API_URL", services.http(""))
                .env("TELEGRAM_BOT_TOKEN", "1:hush-telegram")
                .env("TELEGRAM_CHAT_ID", "42")
                .env("DISCORD_WEBHOOK_URL", services.http("/api/webhooks/1/hush-discord"))
                .env("WEBHOOK_URL", services.http("/hush-webhook"))
                .env("WEBHOOK_SECRET", "whsec_" + "hush".repeat(8));
    }

    @AfterEach
    void stop() {
        services.close();
        simulator.close();
    }

    @Test
    void aBuyReachesEveryDestinationWithoutItsTransaction() {
        try (Terminal.Command snipe = terminal.start("snipe", "--json")) {
            snipe.awaitOut("\"ready\"");
            Address mint = simulator
                    .market()
                    .launch("Drama Llama", "LLAMA", CoinType.STANDARD, TransactionStyle.DIRECT, 30_000_000_000L);
            List<Request> sent = List.of(
                    services.requests().next(),
                    services.requests().next(),
                    services.requests().next());
            assertThat(snipe.interrupt()).isZero();

            String transaction = snipe.json("buy").get(0).get("transaction").asText();
            assertThat(sent).extracting(Request::target).doesNotHaveDuplicates();
            assertThat(sent)
                    .allSatisfy(request -> assertThat(request.body())
                            .contains(mint.toString(), "Drama Llama", "paper")
                            .doesNotContain(transaction.substring(100, 160), "hush"));
            assertThat(snipe.err()).doesNotContain("still waited");
            assertThat(snipe.out() + snipe.err()).doesNotContain("hush");
        }
        assertThat(terminal.run("history", "--runs", "--json").out()
                        + terminal.run("settings").out())
                .contains("WEBHOOK_SECRET")
                .doesNotContain("hush");
    }

    @Test
    void theDoctorPostsOnlyWhenAskedTo() {
        assertThat(terminal.run("doctor", "--duration", "0.1s").out()).contains("✓ Telegram", "✓ Discord", "✓ webhook");
        assertThat(services.requests().waiting())
                .map(request -> request.method() + " " + request.target())
                .containsExactly("POST /bot1:hush-telegram/getChat", "GET /api/webhooks/1/hush-discord");

        terminal.run("doctor", "--duration", "0.1s", "--test-alerts");
        assertThat(services.requests().waiting())
                .filteredOn(request -> request.body().contains("alerts arrive here"))
                .hasSize(3);
    }

    @Test
    void theDoctorNamesTheSettingOfEachRefusal() {
        services.onRequest(request ->
                Response.of(401, "{\"description\":\"%1$s\",\"message\":\"%1$s\"}".formatted(request.target())));
        Terminal.Command doctor = terminal.run("doctor", "--duration", "0.1s", "--test-alerts");

        assertThat(doctor.exitCode()).isEqualTo(1);
        assertThat(doctor.out())
                .containsSubsequence(
                        "✗ Telegram",
                        "TELEGRAM_BOT_TOKEN",
                        "✗ Discord",
                        "DISCORD_WEBHOOK_URL",
                        "✗ webhook",
                        "WEBHOOK_SECRET")
                .doesNotContain("hush");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TELEGRAM_BOT_TOKEN  | hush                             | 2 | BotFather
            TELEGRAM_CHAT_ID    | my group                         | 2 | negative for a group
            TELEGRAM_CHAT_ID    | ''                               | 0 | sends no alerts without TELEGRAM_CHAT_ID
            DISCORD_WEBHOOK_URL | http://127.0.0.1:1/channels/hush | 2 | Copy Webhook URL
            WEBHOOK_SECRET      | hush                             | 2 | openssl rand
            ALERT_EVENTS        | buy, update                      | 2 | expected some of buy, position
            ALERT_EVENTS        | Buys, launches; gap              | 0 | ''
            """)
    void aWrongSettingSaysWhatIsExpected(String name, String value, int exitCode, String message) {
        Terminal.Command settings = terminal.env(name, value).run("settings");

        assertThat(settings.exitCode()).isEqualTo(exitCode);
        assertThat(settings.err()).contains(message).doesNotContain("hush");
    }
}
