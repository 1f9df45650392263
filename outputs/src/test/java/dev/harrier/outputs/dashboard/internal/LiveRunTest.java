package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.dashboard.internal.DashboardFixture.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.simulator.CoinType;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the server tells of one real run: a buy, a failed simulation, two skips and a reconnect. */
class LiveRunTest {
    private static DashboardFixture fixture;

    @BeforeAll
    static void run() throws IOException {
        fixture = new DashboardFixture(0, false);
        fixture.market.launch("Dollar", "USD", CoinType.USDC);
        fixture.market.launch("A rug", "RUG", CoinType.STANDARD);
        fixture.market.launch("Quiet", "QUIET", CoinType.STANDARD);
        for (int buys = 1; buys <= 2; buys++) {
            int expected = buys;
            fixture.market.buy(fixture.market.launch("Riser", "RISE", CoinType.STANDARD), DashboardFixture.CROSSING);
            eventually(
                    () -> assertThat(fixture.all(SniperEvent.Simulation.class)).hasSize(expected));
            fixture.market.setBalance(fixture.buyer.address(), 0);
        }
        fixture.second.reset();
        eventually(() -> assertThat(scrape())
                .hasEntrySatisfying(
                        "feed_reconnects_total{feed=\"far\"}",
                        count -> assertThat(count).isPositive())
                .containsEntry("watched_coins", 3.0));
    }

    @AfterAll
    static void stop() {
        fixture.close();
    }

    /** By series, without the prefix. */
    private static Map<String, Double> scrape() throws IOException {
        return fixture.get("/metrics")
                .body()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(
                        parts -> parts[0].replaceFirst("^harrier_", ""), parts -> Double.valueOf(parts[1])));
    }

    @Test
    void metricsCountWhatHappened() throws IOException {
        System.gc(); // Micrometer holds some things weakly
        Map<String, Double> metrics = scrape();
        assertThat(metrics)
                .containsEntry("launches_total", 5.0)
                .containsEntry("buys_total", 2.0)
                .containsEntry("simulations_total{result=\"ok\"}", 1.0)
                .containsEntry("simulations_total{result=\"failed\"}", 1.0)
                .containsEntry("simulations_total{result=\"not_simulated\"}", 0.0)
                .containsEntry("skips_total{reason=\"quote\"}", 1.0)
                .containsEntry("skips_total{reason=\"EXCLUDE_NAME\"}", 1.0)
                .containsEntry("skips_total{reason=\"stale\"}", 0.0)
                .containsEntry("decision_latency_seconds_bucket{le=\"+Inf\"}", 2.0)
                .containsEntry("price_age_seconds", 0.0);
        long micros = fixture.all(SniperEvent.Buy.class).stream()
                .mapToLong(SniperEvent.Buy::decisionMicros)
                .sum();
        assertThat(metrics.get("decision_latency_seconds_sum")).isCloseTo(micros / 1e6, within(1e-9));
        assertThat(metrics.get("feed_bytes_total{feed=\"near\"}")).isPositive();
        assertThat(metrics.get("blockhash_age_seconds")).isBetween(0.0, 120.0);
    }

    @Test
    void theMetricsAreThoseThatTheManualLists() throws IOException {
        String manual = Files.readString(Prerequisites.root().resolve("docs/dashboard.md"));
        List<String> listed = Pattern.compile("`(harrier_\\w+)`")
                .matcher(manual)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
        assertThat(fixture.get("/metrics")
                        .body()
                        .lines()
                        .filter(line -> line.startsWith("# TYPE"))
                        .map(line -> line.split(" ")[2]))
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void promtoolAcceptsTheMetrics() throws Exception {
        Process promtool = new ProcessBuilder(Prerequisites.command("promtool").toString(), "check", "metrics")
                .redirectErrorStream(true)
                .start();
        try (OutputStream in = promtool.getOutputStream()) {
            in.write(fixture.get("/metrics").body().getBytes(UTF_8));
        }
        assertThat(promtool.getInputStream()).asString(UTF_8).isEmpty();
        assertThat(promtool.waitFor()).isZero();
    }

    @Test
    void theStreamHoldsNeitherTheTransactionNorACoinsUri() throws IOException {
        try (RawHttpRequest stream = RawHttpRequest.stream(fixture.dashboard)) {
            SniperEvent.Buy buy = fixture.all(SniperEvent.Buy.class).get(0);
            assertThat(stream.frames().findFirst().orElseThrow())
                    .contains(buy.mint().toString(), "\"signed\":true")
                    .doesNotContain(
                            buy.transaction().substring(0, 40),
                            fixture.all(SniperEvent.Launch.class).get(0).uri());
        }
    }

    @Test
    void healthNeedsOneFeedOfTheTwo() throws IOException {
        fixture.second.down(true);
        eventually(() -> assertThat(scrape().get("feed_slot_lag{feed=\"far\"}")).isGreaterThan(3));
        eventually(() -> assertThat(fixture.get("/health").body()).isEqualTo("ok\n"));

        fixture.simulator.provider().down(true);
        eventually(() -> assertThat(fixture.get("/health").body()).isEqualTo("feed near is not connected\n"));
        assertThat(fixture.get("/health").status()).isEqualTo(503);
        assertThat(scrape()).containsEntry("healthy", 0.0);
    }
}
