package dev.harrier.cli.sniper.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.internal.Console;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.transport.internal.Json;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ViewsTest {
    private static final Instant NOW = Instant.parse("2026-12-21T10:00:00Z");
    private static final Address MINT = Programs.USDC;
    private static final String HOSTILE = "a\u001b[2J\u202e\"\n\u009bb";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Console console = new Console(InputStream.nullInputStream(), out, out, Map.of(), Path.of("."), "");
    private final TerminalView view = new TerminalView(console.out(), ZoneOffset.UTC);

    private static SniperEvent launch(String name, String symbol) {
        return new SniperEvent.Launch(
                NOW, MINT, MINT, MINT, name, symbol, "", Programs.ZERO, Programs.TOKEN, false, false, 1, "", "feed");
    }

    private static SniperEvent.Valuation worth(double usd) {
        return new SniperEvent.Valuation(1, 1, 1, 6_300, usd, 0.4);
    }

    private List<String> show(SniperEvent... events) {
        List.of(events).forEach(view);
        return out.toString(UTF_8).lines().toList();
    }

    @Test
    void decisionsShowReadableAmountsAndNeverTheTransaction() {
        assertThat(show(
                        launch("Otter", "OTTER"),
                        new SniperEvent.Eligible(NOW, MINT, worth(8_240)),
                        new SniperEvent.Buy(
                                NOW,
                                MINT,
                                1,
                                100_000_000,
                                3_520_918_711_316L,
                                3_344_872_775_750L,
                                MINT,
                                true,
                                "SIGNED-BYTES",
                                42)))
                .endsWith(
                        "10:00:00  ELIGIBLE   OTTER      EPjF cap   $8,240   reserves   $6,300   ████░░░░░░  40%",
                        "10:00:00  BUY        OTTER      EPjF 0.1 SOL → 3.52M tokens, at least 3.34M · signed in 42 µs · not sent");
    }

    @Test
    void aFailedSimulationShowsItsCoinErrorCauseAndLogEvenAfterGraduation() {
        List<String> lines = show(
                launch("Otter", "OTTER"),
                new SniperEvent.Graduated(NOW, MINT),
                new SniperEvent.Simulation(
                        NOW,
                        MINT,
                        false,
                        "BondingCurveComplete (6005)",
                        "the coin has graduated",
                        1,
                        List.of("Program log: no")));
        assertThat(String.join("\n", lines))
                .containsSubsequence(
                        "SIMULATED  OTTER",
                        "BondingCurveComplete",
                        "Usual cause: the coin has graduated",
                        "Program log: no");
    }

    @Test
    void updatesAreThrottled() {
        view.accept(launch("Otter", "OTTER"));
        IntStream.range(0, 50)
                .forEach(i ->
                        view.accept(new SniperEvent.Update(NOW.plusMillis(100L * i), MINT, worth(4_000 + 100 * i))));
        assertThat(show()).filteredOn(line -> line.contains("update")).hasSize(3);
    }

    @Test
    void strangersTextCannotSteerTheTerminal() {
        assertThat(show(launch(HOSTILE, HOSTILE))).singleElement().asString().doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
    }

    @Test
    void strangersTextSurvivesJsonEscaped() {
        JsonView view = new JsonView(console.out());
        view.accept(launch(HOSTILE, "🦦"));
        view.flush();
        assertThat(out.toString(UTF_8).strip())
                .doesNotContainPattern("[\\p{Cc}\\p{Cf}]")
                .contains("🦦", "\"time\":\"2026-12-21T10:00:00.000Z\"");
        assertThat(Json.readOrMissing(out.toByteArray()).get("name").asText()).isEqualTo(HOSTILE);
    }
}
