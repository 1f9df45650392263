package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.luben.zstd.Zstd;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.testkit.Mainnet;
import dev.harrier.testkit.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same data, as different tools and people save it. */
class DecodeShapesTest {
    private static final String TRANSACTION = "tx-buy-cpi-2025-07.json";
    private static final String ACCOUNT = "account-curve-151-cashback.json";

    private static String acknowledgement;
    private static String launch;
    private static String trade;

    @BeforeAll
    static void readCapture() throws IOException {
        try (InputStream in = DecodeShapesTest.class.getResourceAsStream("socket-capture.jsonl")) {
            List<String> lines = new String(in.readAllBytes(), UTF_8).lines().toList();
            acknowledgement = lines.get(0);
            launch = lines.get(1);
            trade = lines.get(2);
        }
    }

    private static Terminal.Command decode(Object text) {
        return new Terminal(Path.of(".")).stdin(text.toString()).run("decode", "-");
    }

    private static List<String> types(Terminal.Command decode) {
        return decode.json().stream().map(line -> line.get("type").asText()).toList();
    }

    @Test
    void itemsThatAreNotDataAreSkippedAndCounted() {
        Terminal.Command decode = decode(String.join(
                "\n",
                "Connected (press CTRL+C to quit)",
                "> {\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"logsSubscribe\",\"params\":[\"all\"]}",
                "< " + acknowledgement,
                "< " + launch,
                "{\"ping\":{}}",
                "{\"params\":{\"result\":{\"parent\":1,\"root\":0,\"slot\":2}}}",
                "{\"result\":null}",
                "{\"owner\":\"11111111111111111111111111111111\",\"data\":{\"parsed\":{}}}",
                "{\"ping\":{}}",
                trade));

        assertThat(decode.exitCode()).as(decode.err()).isZero();
        assertThat(types(decode)).containsExactly("launch", "trade");
        assertThat(decode.err())
                .contains("skipped 8 items", "line 3: it is an acknowledgement", "line 5: it is a ping (and 1 more");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"logs":["Program log: cut off                     | broken at line 2
            {"logs":[                                          | broken at line
            {"transaction":["AAAA","base64"]}                  | line 2:
            {"transaction":{"message":{}}}                     | line 2: the transaction has no instructions
            { signature: <Buffer 01 02 ... 62 more bytes> }    | JSON.stringify
            {"logs":None}                                      | json.dumps
            """)
    void aDamagedItemIsNamedWithItsLineAndTheRestAreRead(String damaged, String message) {
        Terminal.Command decode = decode(launch + "\n" + damaged + "\n" + trade);

        assertThat(decode.exitCode()).isEqualTo(1);
        assertThat(types(decode)).containsExactly("launch", "trade");
        assertThat(decode.err()).contains("1 item of stdin", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"%s\"", "{\"level\":30,\"message\":\"%s\"}"})
    void jsonInsideAStringIsNamed(String shape) {
        assertThat(decode(shape.formatted(trade.replace("\"", "\\\""))).err()).contains("JSON inside a JSON string");
    }

    @Test
    void aDamagedItemInsideAWrapperHasItsOwnLine() {
        assertThat(decode("{\"result\": [\n" + launch + ",\n{\"transaction\":\"x\"}\n]}")
                        .err())
                .contains("line 3: ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```json\n%s\n%s\n```\n",
                "```json %s %s ```",
                "// from my bot\n%s\n# and then\n%s /* that is all */",
                "[\n  %s, // the launch\n  %s,\n]",
                "%s,\n%s,\n",
                "> ```json\n> [\n>   %s,\n>   %s\n> ]\n> ```\n",
                "[12:00:01] got %s\n2026-10-01T12:00:02Z %s",
                "{\"result\":[[%s],[%s]],\"id\":1,}"
            })
    void pastedJsonReadsAsCleanJsonDoes(String shape) {
        Terminal.Command decode = decode(shape.formatted(launch, trade));

        assertThat(decode.err()).isEmpty();
        assertThat(decode.out()).isEqualTo(decode(launch + trade).out()).contains("launch", "trade");
    }

    @Test
    void straySpacesInALogLoseNoEvent() {
        assertThat(types(decode(launch.replace("\"Program 6", "\" Program\u00a06"))))
                .containsExactly("launch");
    }

    @Test
    void logLinesMayKeepTheQuotesThatTheyHadInJson() {
        String lines = trade.substring(trade.indexOf("\"Program"), trade.lastIndexOf(']'));

        assertThat(types(decode("```\n" + lines.replace("\",\"", "\",\n  \"") + "\n```")))
                .containsExactly("trade");
    }

    @Test
    void whatWeb3AndYellowstoneSaveReadsAsTheNodesOwnAnswer() throws Exception {
        JsonNode saved = Node.run(
                "save-as-json.js",
                Mainnet.file(TRANSACTION).toString(),
                Mainnet.file(ACCOUNT).toString());

        List<JsonNode> trades = decode(Mainnet.json(TRANSACTION)).json("trade");
        assertThat(trades).hasSize(1);
        assertThat(saved.get("transactions").properties()).hasSize(8).allSatisfy(file -> {
            Terminal.Command decode = decode(file.getValue().asText());
            assertThat(decode.err()).as(file.getKey()).isEmpty();
            assertThat(decode.json()).as(file.getKey()).isEqualTo(trades);
        });
        assertThat(saved.get("accounts").properties())
                .hasSize(7)
                .allSatisfy(file -> assertIsTheCurve(file.getValue().asText()));
    }

    @Test
    void anAccountReadsInEveryEncoding() {
        String base64 = Mainnet.json(ACCOUNT).findValue("data").get(0).asText();
        byte[] data = Base64.getDecoder().decode(base64);
        String zstd = Base64.getEncoder().encodeToString(Zstd.compress(data));

        List.of(
                        "{\"data\":[\"" + zstd + "\",\"base64+zstd\"]}",
                        "{\"data\":[\"" + Base58.encode(data) + "\",\"base58\"]}",
                        "{\"data\":\"" + Base58.encode(data) + "\"}",
                        "[\"" + base64 + "\",\"base64\"]",
                        Base64.getMimeEncoder().encodeToString(data),
                        Base58.encode(data),
                        HexFormat.of().formatHex(data))
                .forEach(DecodeShapesTest::assertIsTheCurve);
        assertThat(decode(base64 + "\n" + base64).json()).hasSize(2);
    }

    private static void assertIsTheCurve(String text) {
        Terminal.Command decode = decode(text);
        assertThat(decode.json()).as(decode.err() + text).hasSize(1);
        assertThat(decode.json().get(0).get("virtualTokenReserves").asText())
                .isEqualTo(Mainnet.expected(ACCOUNT)
                        .at("/fields/virtual_token_reserves")
                        .asText());
    }

    @Test
    void missingLogsAreNotTakenForNoEvents() {
        JsonNode saved = Mainnet.json(TRANSACTION);
        ((ObjectNode) saved.findValue("meta")).putNull("logMessages").putNull("innerInstructions");
        byte[] wire =
                Base64.getDecoder().decode(saved.findValue("transaction").get(0).asText());

        for (Object text : List.of(saved, Base58.encode(wire), "{\"logs\":null,\"err\":null}")) {
            assertThat(decode(text).err()).contains("events may be missing").doesNotContain("no Pump.fun events");
        }
        assertThat(decode("{\"logs\":[\"Program log: hello\"]}").err()).contains("no Pump.fun events");
    }

    @Test
    void aSignatureIsNamedForWhatItIsAndNotShown() {
        String signature = decode(trade).json().get(0).get("signature").asText();

        assertThat(decode(signature).err()).contains("decode fetches nothing").doesNotContain(signature);
    }
}
