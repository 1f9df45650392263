package dev.harrier.outputs.dashboard.internal;

import static dev.harrier.outputs.dashboard.internal.DashboardFixture.SOL;
import static dev.harrier.outputs.dashboard.internal.DashboardFixture.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.testkit.Browser;
import dev.harrier.testkit.Ports;
import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page in a real browser, on a real sniper. */
class PageTest extends PageTestBase {
    private static final String SYMBOLS = "#coins tbody .symbol";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    @Timeout(value = 5, unit = MINUTES)
    void aTraderFollowsARunThroughARestart() throws IOException {
        browser = new Browser();
        fixture = new DashboardFixture(Ports.spare(), true);
        Address early = fixture.market.launch("Early", "EARLY", CoinType.STANDARD, TransactionStyle.DIRECT, 0);
        browser.call("goto", fixture.dashboard.url().toString());
        shows("#state", "Running");
        mentions("#simulated", "Simulated market");
        shows("#sol", "$100.00");
        shows("#feeds tbody .state", "live", "live");

        Address hostile = rowsAppearAndChange(early);
        rowsAreSortedFoundAndChosenByKeyboard();
        buysShowWithTheirSimulations(early, hostile);
        aLongListIsDrawnAsFarAsItIsScrolled();
        aPhoneNeedsNoSidewaysScrolling();
        assertThat(browser.problems()).isEmpty();
        assertThat(browser.requests())
                .allMatch(url -> url.startsWith(fixture.dashboard.url().toString()))
                .noneMatch(url -> url.endsWith("/x"));
        thePageSaysThatTheSniperIsGoneAndRecovers();
    }

    private Address rowsAppearAndChange(Address early) {
        shows("#coins tbody .cap", "$3,000");
        Address hostile = fixture.market.launch(MARKUP, "<b>X</b>", CoinType.STANDARD, TransactionStyle.DIRECT, 0);
        fixture.market.mayhemTrade(early, 35 * SOL + 1_000);
        shows(SYMBOLS, "EARLY", "<b>X</b>");
        shows("#coins tbody .name", "Early", MARKUP);
        shows("#coins tbody .cap", "$3,500", "$3,000");
        return hostile;
    }

    private void rowsAreSortedFoundAndChosenByKeyboard() {
        browser.call("press", "[data-sort=cap] button", "Enter");
        shows(SYMBOLS, "<b>X</b>", "EARLY");
        browser.call("press", ":focus", "/");
        browser.call("type", ":focus", "earl");
        shows(SYMBOLS, "EARLY");
        browser.call("fill", ":focus", "");
        shows(SYMBOLS, "<b>X</b>", "EARLY");

        browser.call("press", "[data-sort=left] button", "Tab");
        browser.call("press", ":focus", "Enter");
        shows("#detail-name", MARKUP);
        browser.call("press", ":focus", "ArrowDown");
        shows("#detail-name", "Early");
        eventually(() -> assertThat(
                        browser.call("getAttribute", "#chart .line", "d").asText())
                .contains("V"));
        browser.call("press", ":focus", "Escape");
        shows("#detail-body");
    }

    private void buysShowWithTheirSimulations(Address early, Address hostile) {
        fixture.market.buy(early, DashboardFixture.CROSSING);
        shows("#buys tbody .state", "OK");
        mentions("#timeline", "Launched", "Eligible", "0.1 SOL for", "signed in", "Simulated");
        fixture.market.setBalance(fixture.buyer.address(), 0);
        fixture.market.buy(hostile, DashboardFixture.CROSSING);
        shows("#buys tbody .state", "Failed", "OK");
        mentions("#timeline", "AccountNotFound");
        assertThat(browser.texts("main img, bdi *")).isEmpty();

        fixture.market.launch("A rug", "RUG", CoinType.STANDARD);
        browser.call("click", "#show-ended");
        mentions("#coins tbody", "RUG", "EXCLUDE_NAME");
        browser.call("click", "#show-watched");
    }

    private void aLongListIsDrawnAsFarAsItIsScrolled() {
        for (int i = 100; i < 210; i++) {
            fixture.market.launch("Coin " + i, "Z" + i, CoinType.STANDARD);
        }
        browser.call("click", "[data-sort=coin] button");
        shows("#coins-note", "first 100 of 112");
        assertThat(browser.texts(SYMBOLS))
                .startsWith("<b>X</b>", "EARLY", "Z100")
                .hasSizeLessThan(40);
        browser.call("press", "#coins tbody tr", "End");
        shows("#detail-name", "Coin 197");
    }

    private void aPhoneNeedsNoSidewaysScrolling() {
        browser.call("setViewportSize", Map.of("width", 360, "height", 740));
        browser.call("click", "#deselect");
        shows("#detail");
        browser.call("click", "#buys tbody tr:last-child");
        shows("#detail-name", "Early");
        eventually(() -> assertThat(browser.call("evaluate", "document.documentElement.scrollWidth")
                        .asInt())
                .isEqualTo(360));
    }

    private void thePageSaysThatTheSniperIsGoneAndRecovers() throws IOException {
        int port = fixture.dashboard.url().getPort();
        fixture.dashboard.close(); // while the sniper runs, as if it had crashed
        shows("#state", "Lost");
        mentions("#alarm", "does not answer");
        fixture.close();

        fixture = new DashboardFixture(port, false);
        shows("#state", "Live");
        shows("#alarm, #simulated, #buys tbody tr, #detail-body");
        fixture.market.launch("Later", "LATER", CoinType.STANDARD);
        shows(SYMBOLS, "LATER");
        // The browser itself reports each try that finds nobody there.
        assertThat(browser.problems()).allMatch(problem -> problem.startsWith("Failed to load resource: net::"));

        fixture.sniper.close();
        eventually(() -> assertThat(browser.texts("#state")).containsExactly("Stopped"));
    }

    @ParameterizedTest
    @CsvSource({
        "typescript, bin/tsc, --allowJs --checkJs --noEmit --strict --noUnusedLocals --skipLibCheck --target es2023 --module es2022",
        "eslint, bin/eslint.js, --max-warnings=0 --config"
    })
    void theScriptsPass(String tool, String script, String flags) throws Exception {
        Path page = Prerequisites.root()
                .resolve("outputs/src/main/resources")
                .resolve(PageFiles.class.getPackageName().replace('.', '/'))
                .resolve("page");
        assertThat(page.toFile().list()).containsExactlyInAnyOrderElementsOf(PageFiles.NAMES);
        List<String> command = new ArrayList<>(List.of(
                Prerequisites.command("node").toString(),
                Prerequisites.nodePackage(tool).resolve(script).toString()));
        command.addAll(List.of(flags.split(" ")));
        if (flags.endsWith("--config")) {
            command.add(Prerequisites.root()
                    .resolve("dev/testkit/node/eslint.page.config.js")
                    .toString());
        }
        PageFiles.NAMES.stream().filter(name -> name.endsWith(".js")).forEach(command::add);
        Process check = new ProcessBuilder(command)
                .directory(page.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(check.getInputStream()).asString(UTF_8).isEmpty();
        assertThat(check.waitFor()).isZero();
    }
}
