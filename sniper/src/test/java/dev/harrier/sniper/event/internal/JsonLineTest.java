package dev.harrier.sniper.event.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.strategy.internal.Signal;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonLineTest {
    @ParameterizedTest
    @CsvSource({
        "0,2,0.00",
        "8062.004,2,8062.00",
        "0.9999996,6,1.000000",
        "0.000012,6,0.000012",
        "7.05,2,7.05",
        "1e19,2,10000000000000000000"
    })
    void aRoundedNumberHasAllItsDecimals(double value, int decimals, String expected) {
        assertThat(new String(
                        new JsonLine()
                                .open("t")
                                .rounded("n", value, decimals)
                                .amount("a", -1)
                                .toBytes(),
                        UTF_8))
                .isEqualTo("{\"type\":\"t\",\"n\":" + expected + ",\"a\":\"18446744073709551615\"}\n");
    }

    @Test
    void linesOfAnyLengthAndTextReadBackAsTheyWereWritten() throws IOException {
        Random random = new Random(1);
        String alphabet = "aZ0 \"\\/\n\u0000\u007f\u0085\u202e\u00e9\u4e2d";
        for (int i = 0; i < 500; i++) {
            String text = random.ints(random.nextInt(8), 0, alphabet.length())
                    .mapToObj(at -> alphabet.substring(at, at + 1))
                    .collect(Collectors.joining());
            long number = random.nextLong() >> random.nextInt(64);
            double fraction = random.nextGaussian() * 1e6;
            JsonLine lines = new JsonLine();
            // Its end falls on each place near the end of the first buffer.
            lines.open("first").plain("padding", "x".repeat(3_700 + i)).end();
            lines.open("dropped").number("n", 1);
            lines.open("second")
                    .number("n", number)
                    .amount("a", number)
                    .rounded("r", fraction, 6)
                    .strings("s", List.of(text, text))
                    .time("t", Instant.ofEpochMilli(i))
                    .end();

            List<String> written =
                    new String(lines.buffer(), 0, lines.length(), UTF_8).lines().toList();
            assertThat(written).hasSize(2).noneMatch(line -> line.matches(".*[\\p{Cc}\u202e].*"));
            JsonNode read = Json.MAPPER.readTree(written.get(1));
            assertThat(read.get("n").asLong()).isEqualTo(number);
            assertThat(read.get("a").asText()).isEqualTo(Long.toUnsignedString(number));
            assertThat(read.get("r").asDouble()).isCloseTo(fraction, within(1e-6));
            assertThat(read.get("s")).map(JsonNode::asText).containsExactly(text, text);
            assertThat(read.get("t").asText()).isEqualTo("1970-01-01T00:00:00.%03dZ", i);
        }
    }

    @Test
    void eachSignalIsWrittenUnderItsOwnName() throws IOException {
        Signals signals = new Signals(0.1, 0.2, 0.3, 4, 5, 0.6, 0.7, 0.8, 9, 10, 11L, 12, 13, 14, 15, null);
        JsonNode read = Json.MAPPER
                .readTree(new EventJson()
                        .toBytes(new SniperEvent.Eligible(
                                Instant.EPOCH, Programs.ZERO, new SniperEvent.Valuation(1, 1, 1, 1, 1, 1), signals)))
                .get("signals");

        assertThat(Signal.FIELDS)
                .map(signal -> signal.of(signals).doubleValue())
                .doesNotHaveDuplicates()
                .isEqualTo(Signal.FIELDS.stream()
                        .map(signal -> read.get(signal.field()).asDouble())
                        .toList());
    }
}
