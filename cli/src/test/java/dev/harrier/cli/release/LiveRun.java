package dev.harrier.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.cli.Terminal;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * What {@code snipe} leaves of a run with one buy and one skip.
 *
 * @param http the routes and metrics that it served
 */
record LiveRun(Path journal, List<String> mints, Surface http) {
    private static final long ENOUGH = 60_000_000_000L;

    static LiveRun in(Path folder) throws IOException, InterruptedException {
        Path journal = folder.resolve("journal.db");
        try (Simulator simulator = Simulator.start(new Simulator.Options());
                Terminal.Command snipe = new Terminal(folder)
                        .env("FEED_NAME_URL", simulator.geyserUrl())
                        .env("RPC_URL", simulator.rpcUrl())
                        .env("SOL_PRICE_USD", 100)
                        .env("COLLECTION_WINDOW_SECS", 0)
                        .env("EXCLUDE_NAME", "rug")
                        .env("BUYER_ADDRESS", Keypair.generate().address())
                        .env("JOURNAL", journal)
                        .start("snipe", "--json", "--dashboard", "0")) {
            Market market = simulator.market();
            snipe.awaitErr("Dashboard: ");
            URI url = URI.create(snipe.err().replaceFirst("(?s).*Dashboard: (\\S+).*", "$1"));
            HttpClient client = HttpClient.newHttpClient();
            // A route that is gone ends the wait too, and is reported with the rest.
            whileSlotsPass(
                    market,
                    () -> snipe.out().contains("\"ready\"")
                            && simulator.subscribers() == 1
                            && get(client, url, "/health").statusCode() != 503);
            String skipped = market.launch("Rug", "RUG", CoinType.STANDARD).toString();
            String bought = market.launch("Coin", "COIN", CoinType.STANDARD, TransactionStyle.DIRECT, ENOUGH)
                    .toString();
            whileSlotsPass(
                    market,
                    () -> snipe.out().contains("\"simulation\"")
                            && get(client, url, "/health").statusCode() != 503);

            Surface http = new Surface();
            for (String route : List.of("/", "/metrics", "/health")) {
                HttpResponse<String> response = get(client, url, route);
                http.add("GET " + route, "status " + response.statusCode());
                http.add(
                        "GET " + route,
                        "type "
                                + response.headers()
                                        .firstValue("content-type")
                                        .orElse("")
                                        .replaceFirst(";.*", ""));
            }
            http.add("GET /health", "body " + get(client, url, "/health").body().strip());
            get(client, url, "/metrics")
                    .body()
                    .lines()
                    .filter(line -> !line.startsWith("# HELP"))
                    .map(line -> line.startsWith("#")
                            ? line.substring(2)
                            : line.replaceAll(" \\S+$|(?<=\\ble=\")[^\"]*", ""))
                    .forEach(series -> http.add("GET /metrics", series));
            assertThat(snipe.interrupt()).as(snipe.err()).isZero();
            return new LiveRun(journal, List.of(skipped, bought), http);
        }
    }

    static void whileSlotsPass(Market market, Callable<Boolean> until) {
        await().pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofSeconds(60))
                .until(() -> {
                    market.nextSlot();
                    return until.call();
                });
    }

    private static HttpResponse<String> get(HttpClient client, URI url, String route)
            throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(url.resolve(route)).build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }
}
