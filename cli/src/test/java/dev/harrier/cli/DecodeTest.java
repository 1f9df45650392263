package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.testkit.Mainnet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

class DecodeTest {
    private final Terminal terminal = new Terminal(Path.of("."));

    private Terminal.Command decode(String text) {
        return terminal.stdin(text).run("decode", "-");
    }

    @TestFactory
    Stream<DynamicTest> everyCaptureDecodesWithOrWithoutItsWrapper() {
        JsonNode captures;
        try {
            captures = Mainnet.json("expected.json");
        } catch (TestAbortedException absent) {
            // A factory that is itself aborted appears in no count.
            return Stream.of(DynamicTest.dynamicTest("the captures", () -> {
                throw absent;
            }));
        }
        return captures.propertyStream()
                .map(Map.Entry::getKey)
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    Terminal.Command decode =
                            terminal.run("decode", Mainnet.file(name).toString());
                    assertThat(decode.exitCode()).as(decode.err()).isZero();
                    assertThat(decode.json()).map(DecodeTest::gist).isEqualTo(expectedGists(Mainnet.expected(name)));
                    if (name.endsWith(".json")) {
                        JsonNode file = Mainnet.json(name);
                        String other = file.has("result")
                                ? file.get("result").toString()
                                : "{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":" + file + "}";
                        assertThat(decode(other).out()).isEqualTo(decode.out());
                    }
                }));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|it is empty",
                "{\"result\":null}|did not have",
                "{\"a\": hush|broken at line 1",
                "hush|expected a transaction",
                "// saved {\"logs\":[\"Program log: hush\"]}|expected a transaction",
                "{\"error\":{\"message\":\"no\"}}|error from the node"
            })
    void badInputNamesItsCause(String text, String cause) {
        Terminal.Command decode = decode(text);
        assertThat(decode.exitCode()).isEqualTo(1);
        assertThat(decode.err()).contains(cause).doesNotContain("hush");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1777304897                 | 2026-04-27T15:48:17
            1777304897620              | 2026-04-27T15:48:17
            "1777304897620"            | 2026-04-27T15:48:17
            {"timestamp":"1777304897"} | 2026-04-27T15:48:17
            1777304897620000           | null
            "yesterday"                | null
            """)
    void aBlockTimeIsReadInSecondsOrMillisecondsAndAnyOtherIsPointedOut(String blockTime, String time) {
        Terminal.Command decode = decode("{\"logs\":[],\"err\":1,\"blockTime\":" + blockTime + "}");

        assertThat(decode.json().get(0).get("time").asText()).startsWith(time);
        assertThat(decode.err().contains("printed as null")).isEqualTo(time.equals("null"));
    }

    private static String gist(JsonNode line) {
        return switch (line.get("type").asText()) {
            case "launch" -> line.get("mint").asText() + line.get("name").asText();
            case "trade" -> line.get("mint").asText() + line.get("tokenAmount").textValue();
            case "skipped" -> line.get("reason").asText();
            default ->
                line.get("kind").asText()
                        + line.get("length")
                        + line.path("virtualTokenReserves").asText();
        };
    }

    private static List<String> expectedGists(JsonNode expected) {
        if (expected.hasNonNull("err")) {
            return List.of("failed");
        }
        if (expected.path("type").asText().matches("BondingCurve|Global|FeeConfig")) {
            return List.of(expected.get("type").asText()
                    + expected.get("length")
                    + expected.at("/fields/virtual_token_reserves").asText());
        }
        return Stream.concat(
                        expected.findParents("args").stream()
                                .filter(call -> call.get("name").asText().startsWith("create"))
                                .map(create -> create.at("/accounts/mint").asText()
                                        + create.at("/args/name").asText()),
                        expected.findParents("is_buy").stream()
                                .map(trade -> trade.get("mint").asText()
                                        + trade.get("token_amount").asText()))
                .toList();
    }
}
