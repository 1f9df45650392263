package dev.harrier.examples;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.launchblitz.LaunchBlitzClient;
import dev.harrier.launchblitz.Outcome;
import java.net.URI;
import java.util.Objects;
import java.util.logging.Logger;

/** Sends one request to LaunchBlitz. Takes its URL and the JSON. Against LaunchBlitz itself, this spends money. */
final class SendOnce {
    private static final Logger log = Logger.getLogger("launchblitz");

    private SendOnce() {}

    public static void main(String[] args) throws Exception {
        URI url = URI.create(args[0]);
        String json = args[1];
        String apiKey = Objects.requireNonNull(System.getenv("LAUNCHBLITZ_API_KEY"), "set LAUNCHBLITZ_API_KEY");

        try (LaunchBlitzClient client = LaunchBlitzClient.builder(apiKey)
                .url(url)
                .ids("my_id", "body.my_id")
                .connect()) {
            Outcome outcome = client.send(json).get(30, SECONDS);
            log.info(outcome.status() + " " + outcome.detail());
            if (outcome.status() == Outcome.Status.UNKNOWN) {
                log.warning("It may have been carried out. Check before sending it again.");
            }
        }
    }
}
