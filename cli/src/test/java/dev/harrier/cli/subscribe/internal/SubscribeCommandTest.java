package dev.harrier.cli.subscribe.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.Terminal;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.RpcCall;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.streams.internal.Helius;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubscribeCommandTest {
    @TempDir
    Path folder;

    @AutoClose
    private final Simulator simulator = Simulator.start(new Simulator.Options());

    private final Market market = simulator.market();
    private final String socket = simulator.webSocketUrl().toString();
    private final String geyser = simulator.geyserUrl().toString();

    private Terminal.Command start(String url, String words) {
        return new Terminal(folder).start(("subscribe " + words + " --url " + url).split(" "));
    }

    /** Trades a coin, a slot at a time, until the command has printed what it was asked for. */
    private JsonNode first(String url, String words, Address mint) {
        try (Terminal.Command command = start(url, words + " --count 1")) {
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofSeconds(60))
                    .until(() -> {
                        market.buy(mint, 1_000_000, TransactionStyle.ROUTED);
                        market.nextSlot();
                        return !command.out().isEmpty();
                    });
            assertThat(command.exitCode()).isZero();
            assertThat(command.json()).hasSize(1);
            return command.json().get(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "account CURVE, /value/rentEpoch, 18446744073709551615, true",
        "program 6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P --data-size 206 --memcmp 0:4y6pru6YvC7, /value/pubkey, CURVE, true",
        "transaction MINT --encoding json, /transaction/version, 0, true",
        "block MINT --encoding json --commitment Finalized, /value/block/transactions/0/version, 0, true",
        "slot, /parent, \\d+, true",
        "logs MINT, /value/err, null, false",
        "logs, /value/signature, \\w+, false",
        "slotsUpdates, /type, \\w+, false",
        "root, '', \\d+, false"
    })
    void printsEachKindAndUnsubscribes(String words, String pointer, String expected, boolean overGeyserToo) {
        Address mint = market.launch("Coin", "COIN", CoinType.STANDARD);
        UnaryOperator<String> fill = text -> text.replace("MINT", mint.toString())
                .replace("CURVE", Pump.bondingCurve(mint).toString());
        market.nextSlot();

        for (String url : overGeyserToo ? List.of(socket, geyser) : List.of(socket)) {
            assertThat(first(url, fill.apply(words), mint).at(pointer).asText())
                    .as(url)
                    .matches(fill.apply(expected));
        }
        // The command does not wait long for a server that is slow to read its goodbye.
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(simulator.rpcCalls())
                        .extracting(RpcCall::method)
                        .contains(words.split(" ")[0] + "Unsubscribe"));
    }

    @Test
    void replaysFromASlotInAShapeThatDecodeReads() {
        long slot = market.slot();
        Address mint = market.launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.V1);
        market.buy(mint, 1_000_000, TransactionStyle.ROUTED);
        market.buy(mint, 1_000_000, TransactionStyle.FAILED);
        market.nextSlot();

        Terminal.Command replay = start(geyser, "transaction --count 3 --from-slot " + slot);
        assertThat(replay.exitCode()).isZero();
        assertThat(replay.json()
                        .get(2)
                        .at("/transaction/meta/err/InstructionError/1/Custom")
                        .asInt())
                .isPositive();
        assertThat(new Terminal(folder).stdin(replay.out()).run("decode", "-").json())
                .extracting(line -> line.get("type").asText())
                .containsExactly("launch", "trade", "skipped");

        String signature = replay.json().get(0).get("signature").asText();
        Terminal.Command landed = start(socket, "signature " + signature);
        assertThat(landed.exitCode()).isZero();
        assertThat(landed.json())
                .singleElement()
                .satisfies(line -> assertThat(line.at("/value/err").isNull()).isTrue());
    }

    @Test
    void aRefusalExitsOneWithTheServersWords() {
        Terminal.Command command = start(socket, "vote");
        assertThat(command.exitCode()).isEqualTo(1);
        assertThat(command.err()).contains("Method not found");
        assertThat(command.out()).isEmpty();
    }

    @Test
    void theHeliusKeyGoesOnlyWhereItWasSetFor() {
        try (Simulator locked = Simulator.start(new Simulator.Options().token("the-secret"))) {
            locked.play();
            String[] words = {
                "subscribe", "slot", "--count", "1", "--url", locked.geyserUrl().toString()
            };
            Terminal.Command refused =
                    new Terminal(folder).env("HELIUS_API_KEY", "the-secret").run(words);

            assertThat(refused.exitCode()).isEqualTo(1);
            assertThat(refused.err()).contains("GEYSER_TOKEN").doesNotContain("the-secret");
            assertThat(new Terminal(folder)
                            .env("GEYSER_TOKEN", "the-secret")
                            .run(words)
                            .exitCode())
                    .isZero();
            assertThat(new Terminal(folder)
                            .env("HELIUS_API_KEY", "the-secret")
                            .env("LASERSTREAM_ENDPOINT", locked.geyserUrl())
                            .run(words)
                            .exitCode())
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ws|blocks|expected a KIND", "ws|account|expects an address", "ws|account 0x12|not base58",
                        "ws|slot extra|takes no argument",
                "ws|slot --from-slot 5|cannot replay", "ws|logs --encoding base64|does not apply",
                        "ws|slot --count 0|--count", "ws|signature abc|64 bytes",
                "ws|slot --network devnet|--network", "http|logs|needs a ws://",
                        "http|transaction --encoding base64|as json", "ftp|slot|--url"
            })
    void badArgumentsAreRefusedBeforeAnyConnection(String scheme, String words, String message) {
        Terminal.Command command = start(socket.replaceFirst("ws", scheme), words);
        assertThat(command.exitCode()).isEqualTo(2);
        assertThat(command.err()).contains(message);
        assertThat(simulator.provider().connections()).isZero();
    }

    @Test
    void aResultBecomesOneLineWithItsNumbersUntouchedAndNothingATerminalWouldObey() {
        assertThat(ResultPrinter.oneLine("{ \"a b\" : 1.10,\n \"q\\\" \\\\\": [ 1e3, \"\u009b\u202e🚀\" ] }"))
                .isEqualTo("{\"a b\":1.10,\"q\\\" \\\\\":[1e3,\"\\u009b\\u202e🚀\"]}");
    }

    @Test
    void theDefaultServersAreHelius() {
        assertThat(Helius.webSocket("devnet", "a b")).hasToString("wss://devnet.helius-rpc.com/?api-key=a%20b");
        assertThat(new Terminal(folder).run("subscribe", "slot").err()).contains("set HELIUS_API_KEY");
    }
}
