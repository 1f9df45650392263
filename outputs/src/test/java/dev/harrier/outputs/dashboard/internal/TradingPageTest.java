package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.dashboard.internal.DashboardFixture.CROSSING;
import static dev.harrier.outputs.dashboard.internal.DashboardFixture.SOL;
import static dev.harrier.outputs.dashboard.internal.DashboardFixture.eventually;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.testkit.Browser;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Positions and signals on the page, in a real browser, on a real sniper. */
class TradingPageTest extends PageTestBase {
    private Address launch(String symbol, long creatorBuys) {
        return fixture.market.launch(symbol, symbol, CoinType.STANDARD, TransactionStyle.DIRECT, creatorBuys);
    }

    @Test
    @Timeout(value = 5, unit = MINUTES)
    void aTraderFollowsPositionsAndSignals() throws IOException {
        browser = new Browser();
        fixture = new DashboardFixture(
                0,
                false,
                sniper -> sniper.filter(Filters.maxCreatorHolding(new BigDecimal("0.2")))
                        .paper(PaperTrading.DEFAULT
                                .withStopLoss(new BigDecimal("0.25"))
                                .withTakeProfit(BigDecimal.valueOf(99))));
        browser.call("goto", fixture.dashboard.url().toString());
        mentions("#positions-empty", "No position yet");
        shows("#equity-total", "0.0000 SOL");
        shows("#simulated");

        Address faller = launch("FALL", 0);
        Address riser = launch("RISE", SOL);
        mentions("#simulated", "Simulated market");
        signalsAreSortedAndExplainASkip();
        aLossCountsWhileItIsOpenAndEndsAtItsStop(faller);
        theChartGoesOnInThePool(riser);
        aPhoneShowsSignalsOnRequest();
        whatIsNotKnownIsSaid();
        assertThat(browser.problems()).isEmpty();
        assertThat(browser.requests())
                .allMatch(url -> url.startsWith(fixture.dashboard.url().toString()));
    }

    private void signalsAreSortedAndExplainASkip() {
        shows("#coins .creatorHolding", "3.4%", "0%");
        browser.call("click", "[data-sort=creatorHolding] button");
        browser.call("click", "[data-sort=creatorHolding] button");
        shows("#coins tbody .symbol", "FALL", "RISE");
        shows("#coins .holders", "0", "1");

        launch("GREED", CROSSING);
        browser.call("click", "#show-ended");
        mentions("#coins .why", "MAX_CREATOR_HOLDING: creator held 30.", "limit 20%");
        browser.call("click", "#show-watched");
    }

    private void aLossCountsWhileItIsOpenAndEndsAtItsStop(Address mint) throws IOException {
        long tokens = fixture.market.buy(mint, CROSSING);
        shows("#positions .state", "Open");
        mentions("#positions .exits", "stop\u00a0−2", "target\u00a0+");
        mentions("#equity-total", "−0.00");
        mentions("#equity-wins", "0 of 1 in profit");
        shows("#coins-cap", "Reserves");
        shows("#detail-basis", "by price");
        mentions("#timeline", "by reserves", "by price");
        assertThat(metric("positions_open")).isEqualTo(1);
        assertThat(metric("paper_profit_sol{part=\"open\"}")).isNegative();
        assertThat(metric("paper_profit_sol{part=\"realised\"}")).isZero();

        fixture.market.sell(mint, tokens);
        shows("#positions .state", "stop-loss");
        long loss = -fixture.all(SniperEvent.Position.class).get(0).profit();
        shows("#equity-total", "−" + BigDecimal.valueOf(loss, 9).setScale(4, RoundingMode.UP) + " SOL");
        mentions("#chart .mark", "Bought at $", "Sold at $2,");
        assertThat(metric("paper_profit_sol{part=\"realised\"}")).isEqualTo(-loss / 1e9);
        for (String none : List.of(
                "positions_open", "paper_profit_sol{part=\"open\"}", "positions_ended_total{ending=\"take-profit\"}")) {
            assertThat(metric(none)).as(none).isZero();
        }
        for (String once : List.of(
                "sells_total",
                "fills_total{side=\"buy\"}",
                "fills_total{side=\"sell\"}",
                "positions_ended_total{ending=\"stop-loss\"}")) {
            assertThat(metric(once)).as(once).isEqualTo(1);
        }
    }

    private double metric(String name) throws IOException {
        return fixture.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("harrier_" + name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))))
                .findFirst()
                .orElseThrow();
    }

    private void theChartGoesOnInThePool(Address mint) {
        fixture.market.buy(mint, CROSSING);
        shows("#positions .state", "Open", "stop-loss");
        fixture.market.buy(mint, 100 * SOL);
        fixture.market.migrate(mint);
        shows("#chart .venue", "PumpSwap");
        mentions("#equity-wins", "1 of 2 in profit");
        assertThat(browser.call("getAttribute", "#link-pump", "href").asText())
                .isEqualTo("https://pump.fun/coin/" + mint);
        assertThat(browser.call("getAttribute", "#link-explorer", "href").asText())
                .endsWith("/token/" + mint);
    }

    private void aPhoneShowsSignalsOnRequest() {
        browser.call("setViewportSize", Map.of("width", 390, "height", 844));
        shows("#coins .holders");
        browser.call("click", "#show-signals");
        eventually(() -> assertThat(browser.texts("#coins .holders")).isNotEmpty());
        assertThat(browser.call("evaluate", "document.documentElement.scrollWidth")
                        .asInt())
                .isEqualTo(390);
    }

    private void whatIsNotKnownIsSaid() {
        mentions("#usage", "Helius credits", "RPC calls");
        eventually(() ->
                assertThat(browser.texts("#feeds .late")).hasSize(2).allMatch(late -> late.matches("\\d+\\.\\ds")));
        fixture.second.down(true);
        fixture.simulator.provider().down(true);
        shows("#state", "Paused");
        mentions("#alarm", "Decisions are paused", "not connected");
        shows("#coins .holders", "?");
    }
}
