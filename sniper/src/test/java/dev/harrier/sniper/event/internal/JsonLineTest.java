package dev.harrier.sniper.event.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
}
