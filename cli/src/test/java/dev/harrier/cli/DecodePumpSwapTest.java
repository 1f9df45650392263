package dev.harrier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.testkit.Mainnet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code decode} prints of PumpSwap, against what was read from the same captures without Harrier. */
class DecodePumpSwapTest {
    private static final Map<String, String> PRINTED_AS = Map.of(
            "CreatePoolEvent", "createPoolEvent",
            "InitBoostEvent", "initBoostEvent",
            "CompletePumpAmmMigrationEvent", "migrationEvent",
            "BuyEvent", "event",
            "SellEvent", "event");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "pumpswap-migrate-boost-2026-10.json,migrated",
        "pumpswap-sell_v2-2026-10.json,pool-trade",
        "pumpswap-migrate-mayhem-2026-11.json,migrated",
        "pumpswap-buy-cpi-2026-11.json,pool-trade"
    })
    void aTransactionHasEveryFieldOfItsEventsAndTheReservesAfterThem(String name, String type) {
        JsonNode expected = expected(name);
        Terminal.Command decode = decode(Mainnet.file(name));
        assertThat(decode.err()).isEmpty();
        assertThat(decode.json()).singleElement().satisfies(line -> {
            assertThat(line.get("type").asText()).isEqualTo(type);
            assertThat(line.get("signature")).isEqualTo(expected.at("/decoded/signature"));
            assertThat(line.get("tokenReserves")).isEqualTo(expected.at("/computed/baseVaultAfter"));
            assertThat(line.get("quoteReserves")).isEqualTo(expected.at("/computed/effectiveQuoteAfter"));
            assertThat(expected.at("/decoded/events"))
                    .isNotEmpty()
                    .allSatisfy(event -> assertFields(
                            event, line.get(PRINTED_AS.get(event.get("type").asText()))));
        });
    }

    @Test
    void aMigrationIsFoundInItsCutLogAlone() throws IOException {
        String name = "pumpswap-migrate-boost-2026-10.json";
        Terminal.Command decode = decode(Files.writeString(
                folder.resolve("log.json"),
                Mainnet.json(name).at("/meta/logMessages").toString()));
        assertThat(decode.err()).contains("truncated");
        assertThat(decode.json()).singleElement().satisfies(line -> {
            assertThat(line.get("boost")).isEqualTo(expected(name).at("/computed/virtualQuoteAfter"));
            assertThat(line.get("migrationEvent").isNull()).isTrue();
        });
    }

    @Test
    void aPoolAndTheSettingsHaveEveryField() {
        String name = "pumpswap-accounts-pool-2026-11.json";
        assertThat(decode(Mainnet.file(name)).json()).hasSize(2).allSatisfy(line -> {
            JsonNode account =
                    expected(name).get("decoded").get(line.get("address").asText());
            assertThat(line.get("kind")).isEqualTo(account.get("type"));
            assertFields(account, line);
        });
        String fees = "pumpswap-account-fee-config-4097.json";
        assertThat(decode(Mainnet.file(fees)).json().get(0).get("feeTiers"))
                .map(tier -> tier.get("marketCapLamportsThreshold"))
                .isEqualTo(expected(fees)
                        .at("/decoded/fields/fee_tiers")
                        .valueStream()
                        .map(tier -> tier.get(0))
                        .toList());
    }

    private Terminal.Command decode(Path file) {
        Terminal.Command decode = new Terminal(folder).run("decode", file.toString());
        assertThat(decode.exitCode()).as(decode.err()).isZero();
        return decode;
    }

    private static JsonNode expected(String name) {
        return Mainnet.json("expected-pumpswap.json").required(name);
    }

    private static void assertFields(JsonNode expected, JsonNode printed) {
        assertThat(expected.get("fields").properties()).isNotEmpty().allSatisfy(field -> {
            String name = Pattern.compile("_(.)")
                    .matcher(field.getKey())
                    .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
            assertThat(printed.get(name)).as(name).isEqualTo(field.getValue());
        });
    }
}
