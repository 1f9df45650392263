package dev.harrier.outputs.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.outputs.Events;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.testkit.TestServer.Request;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real sockets, on a clock that skips each wait. */
class AlertSenderTest implements AlertSender.Timer {
    private static final String SECRET = "whsec_AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8=";
    private static final List<String> HOSTILE = List.of(
            "@everyone",
            "<@123>",
            "@admin /start",
            "[claim](https://x.example)",
            "x.example",
            "</code><a href=\"x\">",
            "&lt;",
            "`",
            "end\\",
            "two\nlines",
            "\u202eright",
            "x".repeat(30) + "🚀🚀🚀",
            "",
            "\ud83d",
            "\u200d");

    private volatile Instant now = Instant.now();
    private final ChatServer chat = new ChatServer(this);
    private final Loop loop = new Loop("test");
    private final List<String> warnings = new ArrayList<>();

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public void sleep(Duration time) {
        now = now.plus(time);
    }

    @AfterEach
    void noLimitWasBrokenAndNoSecretTold() {
        chat.close();
        loop.close();
        assertThat(chat.violations).hasValue(0);
        assertThat(warnings.toString()).doesNotContain("hush");
        assertThat(chat.server.requests().waiting())
                .noneMatch(sent -> sent.body().contains(Events.TRANSACTION));
    }

    private AlertSender sender(String kind) {
        AlertService service = kind.equals("webhook") ? webhook() : chat.service(kind);
        return new AlertSender(
                service, new AlertClient(service, loop, Network.DIRECT), AlertEvents.DEFAULT, this, warnings::add);
    }

    private Webhook webhook() {
        return new Webhook(chat.server.http("/in/hush-hush"), SECRET);
    }

    private List<SniperEvent> bought(int coin, String name) {
        var none = Programs.ZERO;
        return List.of(
                new SniperEvent.Launch(
                        now,
                        Events.mint(coin),
                        none,
                        none,
                        name,
                        name,
                        "https://uri.example",
                        none,
                        none,
                        false,
                        false,
                        7,
                        "s",
                        "feed"),
                new SniperEvent.Eligible(now, Events.mint(coin), Events.worth(4_000)),
                Events.buy(now, coin));
    }

    private List<SniperEvent> boughtMany(int count) {
        return IntStream.range(0, count)
                .mapToObj(coin -> bought(coin, "Coin " + coin))
                .flatMap(List::stream)
                .toList();
    }

    @Test
    void aBuySaysWhatATraderNeedsAndThatItIsOnPaper() throws Exception {
        sender("chat").deliver(bought(1, "Llama"));

        assertThat(chat.allText()).isEqualTo("""
                Buy on paper · Llama Llama
                0.000001 SOL at a cap of $8,000. Not sent.
                50%% of the curve sold · holders unknown
                %s
                pump.fun · Solscan""".formatted(Events.mint(1)));
        assertThat(chat.server.requests().next().body()).contains("https://pump.fun/coin/" + Events.mint(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            take-profit | 151999999 | Closed on paper +0.05099 SOL | +50.4% after all costs · take-profit after 42 s
            stop-loss   | 70999999  | Closed on paper -0.03001 SOL | -29.8% after all costs · stop-loss after 42 s
            """)
    void anExitGivesItsProfitAfterCostsAndRoundsItDown(String ending, long received, String headline, String detail)
            throws Exception {
        SniperEvent.Amounts amounts =
                new SniperEvent.Amounts(1, 100_000_000, received, 400_000, 100_000, 500_000, 0, 0);
        sender("chat")
                .deliver(List.of(
                        new SniperEvent.Position(now, Events.mint(1), "C", ending, now.minusSeconds(42), amounts)));

        assertThat(chat.allText().lines())
                .startsWith(headline, detail, Events.mint(1).toString());
    }

    @Test
    void aPaperFillIsToldOnlyWhereNoBuyWasBuilt() throws Exception {
        List<SniperEvent> events = new ArrayList<>(bought(1, "Built"));
        events.addAll(bought(2, "Unbuilt").subList(0, 2));
        for (int coin = 1; coin <= 2; coin++) {
            events.add(new SniperEvent.Fill(now, Events.mint(coin), "buy", "curve", 8, 20, 1_000, false));
        }
        sender("chat").deliver(events);

        assertThat(chat.allText().lines().filter(line -> line.contains("on paper")))
                .containsExactly("Buy on paper · Built Built", "Bought on paper · Unbuilt Unbuilt");
    }

    @Test
    void aSaleHoldsNoTransactionAndARealFillIsNotCalledPaper() throws Exception {
        chat.server.onRequest(request -> Response.of(200, "{\"ok\":true}"));
        for (AlertService service : List.of(chat.service("chat"), webhook())) {
            new AlertSender(
                            service,
                            new AlertClient(service, loop, Network.DIRECT),
                            AlertEvents.parse("sell, fill"),
                            this,
                            warnings::add)
                    .deliver(List.of(
                            new SniperEvent.Sell(
                                    now, Events.mint(1), "max-hold", "curve", 8, 1, 2, 1, true, Events.TRANSACTION, 9),
                            new SniperEvent.Fill(now, Events.mint(1), "sell", "curve", 9, 1, 2, true)));
        }

        assertThat(chat.server.requests().waiting())
                .map(Request::body)
                .satisfiesExactly(
                        text -> assertThat(text).contains("Sale on paper", "max-hold", "Sold by your wallet"),
                        sale -> assertThat(sale).contains("\"paper\":true"),
                        fill -> assertThat(fill).contains("\"paper\":false"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chat", "discord"})
    void aNameChangesNothingOutsideItsCode(String kind) throws Exception {
        AlertSender sender = sender(kind);
        sender.deliver(bought(1, "Plain"));
        for (String name : HOSTILE) {
            sender.deliver(bought(1, name));
        }

        assertThat(chat.messages).hasSize(HOSTILE.size() + 1).allSatisfy(message -> {
            assertThat(message.live()).isEqualTo(chat.messages.get(0).live());
            assertThat(message.text()).hasLineCount(5).doesNotContain("\u202e", "uri.example");
        });
        assertThat(chat.allText()).contains("&lt;", "</code><a href=\"x\">", "x🚀…", "?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chat", "group", "discord"})
    void aSteadyFlowStaysWithinTheRates(String kind) throws Exception {
        AlertSender sender = sender(kind);
        for (int coin = 0; coin < 45; coin++) {
            sender.deliver(bought(coin, "Coin"));
        }
        assertThat(chat.messages).hasSize(45);
    }

    @ParameterizedTest
    @ValueSource(strings = {"group", "discord"})
    void aBacklogIsMergedInOrderAndWithinTheSize(String kind) throws Exception {
        sender(kind).deliver(boughtMany(200));

        assertThat(chat.messages).hasSizeLessThan(20);
        assertThat(chat.allText())
                .containsSubsequence(IntStream.range(0, 200)
                        .mapToObj(coin -> Events.mint(coin).toString())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chat    | {"ok":false,"parameters":{"retry_after":7}} | 7000
            discord | {"retry_after":12.57}                       | 12570
            """)
    void aRateLimitIsWaitedOut(String kind, String body, long millis) throws Exception {
        Instant start = now;
        chat.faults.add(Response.of(429, body));
        sender(kind).deliver(bought(1, "Coin"));

        assertThat(chat.messages).singleElement().extracting("time").isEqualTo(start.plusMillis(millis));
    }

    @Test
    void discordsHeadersHoldBackTheNextMessage() throws Exception {
        chat.faults.add(
                Response.of(200, "{}").with("X-RateLimit-Remaining", "0").with("X-RateLimit-Reset-After", "9.5"));
        AlertSender sender = sender("discord");
        sender.deliver(bought(1, "Coin"));

        assertThat(sender.readyIn()).isEqualTo(Duration.ofMillis(9_500));
    }

    @Test
    void staleAlertsAreDroppedAndCountedForTheReaderAndTheUser() throws Exception {
        chat.faults.add(Response.of(429, "{\"retry_after\":1320}"));
        AlertSender sender = sender("discord");
        sender.deliver(boughtMany(3));
        sleep(sender.readyIn());
        sender.deliver(bought(9, "Fresh"));
        sender.deliver(bought(10, "Next"));

        assertThat(chat.allText())
                .containsOnlyOnce("too old to act on: 3")
                .contains("Fresh")
                .doesNotContain(Events.mint(0).toString());
        assertThat(warnings).anyMatch(warning -> warning.endsWith("So far: 3."));
    }

    @Test
    void aServerThatStaysDownIsToldOfOnceAndNeverCalledWorking() throws Exception {
        chat.server.onRequest(request -> Response.of(502, "<html>" + request.target()));
        AlertSender sender = sender("chat");
        sender.deliver(bought(1, "Coin"));
        sender.deliver(bought(2, "Coin"));
        sender.close();

        assertThat(warnings).filteredOn(warning -> warning.contains("502")).hasSize(1);
        assertThat(warnings)
                .noneMatch(warning -> warning.contains("working"))
                .last()
                .asString()
                .endsWith("So far: 2.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chat    | 401 | {"description":"Unauthorized 123456%3Ahush-hush_TOKEN"}  | TELEGRAM_BOT_TOKEN
            chat    | 404 | {"description":"Not Found /bot123456:hush-hush_TOKEN"}   | TELEGRAM_BOT_TOKEN
            chat    | 400 | {"description":"Bad Request: chat not found"}            | TELEGRAM_CHAT_ID
            chat    | 403 | {"description":"Forbidden: bot was blocked by the user"} | TELEGRAM_CHAT_ID
            discord | 404 | {"code":10015,"message":"Unknown Webhook hush-hush"}     | DISCORD_WEBHOOK_URL
            discord | 401 | {"code":50027}                                           | DISCORD_WEBHOOK_URL
            discord | 400 | {"code":220001}                                          | thread_id
            webhook | 410 | /in/hush-hush is gone                                    | WEBHOOK_URL
            """)
    void aFinalRefusalNamesItsSetting(String kind, int status, String body, String setting) {
        chat.faults.add(Response.of(status, body));

        assertThatThrownBy(() -> sender(kind).deliver(bought(1, "Coin")))
                .isInstanceOfSatisfying(
                        OutputException.class, e -> assertThat(e.isFatal()).isTrue())
                .hasMessageContaining(setting)
                .hasMessageNotContaining("hush");
    }

    @Test
    void aNameThatModerationBlocksCostsNoOtherAlert() throws Exception {
        chat.faults.addAll(List.of(Response.of(400, "{\"code\":200000}"), Response.of(400, "{\"code\":200000}")));
        sender("discord").deliver(boughtMany(3));

        assertThat(chat.allText()).contains("Coin 1", "Coin 2").doesNotContain("Coin 0");
        assertThat(warnings).singleElement().asString().contains("rejected");
    }

    @Test
    void aGroupThatBecameASupergroupIsFollowedEvenAmidOtherFaults() throws Exception {
        chat.faults.add(Response.of(502, ""));
        chat.faults.add(Response.of(400, "{\"parameters\":{\"migrate_to_chat_id\":-1001234567890}}"));
        sender("group").deliver(bought(1, "Coin"));

        assertThat(chat.messages).singleElement().extracting("chat").isEqualTo("-1001234567890");
        assertThat(warnings).anyMatch(warning -> warning.contains("TELEGRAM_CHAT_ID to -1001234567890"));
    }

    @Test
    void onlyAnOutageThatLastsIsToldOnceAndThenItsEnd() throws Exception {
        AlertSender sender = sender("chat");
        for (int seconds : List.of(29, 100)) {
            sender.deliver(List.of(new SniperEvent.Warning(now, "waiting", "Decisions wait: no feed.")));
            for (int i = 0; i < seconds; i++) {
                sleep(Duration.ofSeconds(1));
                sender.deliver(List.of());
            }
            sender.deliver(List.of(new SniperEvent.Warning(now, "resumed", "")));
        }

        assertThat(chat.messages)
                .extracting("text")
                .containsExactly(
                        "Outage\nDecisions wait: no feed.", "Outage over\nDecisions have resumed after 100 s.");
    }

    @Test
    void theStandardWebhooksLibraryVerifiesEachAttemptAndARetryKeepsItsId() throws Exception {
        Stream.of(Response.HANG_UP, Response.of(302, "").with("Retry-After", "5"))
                .forEach(chat.faults::add);
        chat.server.onRequest(request -> chat.faults.isEmpty() ? Response.of(204, "") : chat.faults.remove());
        AlertSender sender = sender("webhook");
        for (String name : HOSTILE) {
            sender.deliver(bought(1, name));
        }

        List<Request> requests = chat.server.requests().waiting();
        assertThat(requests).hasSize(HOSTILE.size() + 2);
        for (Request request : requests) {
            Map<String, List<String>> headers = new HashMap<>();
            request.headers().forEach(header -> headers.put(header.getKey(), List.of(header.getValue())));
            HttpHeaders all = HttpHeaders.of(headers, (name, value) -> true);
            new com.standardwebhooks.Webhook(SECRET).verify(request.body(), all);
            assertThatThrownBy(() -> new com.standardwebhooks.Webhook(SECRET).verify(request.body() + " ", all))
                    .hasMessageContaining("signature");
        }
        assertThat(requests.stream()
                        .map(sent -> sent.headers().get("webhook-id"))
                        .distinct())
                .hasSize(HOSTILE.size());
        assertThat(requests.get(2).headers().get("webhook-timestamp"))
                .isNotEqualTo(requests.get(0).headers().get("webhook-timestamp"));
        JsonNode body = Json.readOrMissing(requests.get(0).body());
        assertThat(body.get("type").asText()).isEqualTo("buy");
        assertThat(body.at("/data/name").asText()).isEqualTo("@everyone");
        assertThat(body.at("/data/marketCapUsd").asInt()).isEqualTo(8_000);
    }

    @Test
    void theSignatureMatchesAKnownVector() {
        assertThat(webhook().sign("msg_1", "1798090000", "{\"type\":\"buy\"}"))
                .isEqualTo("v1,UgT/VLA36wg0Zf4NUZEk0WyGA++lW36sgfRPZe+R9Mc=");
    }
}
