package dev.harrier.examples;

import dev.harrier.bron.BronClient;
import dev.harrier.bron.BronKey;
import dev.harrier.bron.Subscription;
import dev.harrier.bron.TransactionQuery;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Logger;

/**
 * Approves what waits at Bron if its amount is below a limit, whatever the asset. Takes Bron's URL, a workspace, a key
 * file and the limit. Against Bron itself, this moves money.
 */
final class ApproveSmall {
    private static final Logger log = Logger.getLogger("bron");

    private ApproveSmall() {}

    public static void main(String[] args) throws Exception {
        URI url = URI.create(args[0]);
        String workspaceId = args[1];
        Path keyFile = Path.of(args[2]);
        BigDecimal limit = new BigDecimal(args[3]);

        BronKey key = BronKey.parse(Files.readString(keyFile));
        try (BronClient bron = BronClient.builder(workspaceId, key).baseUrl(url).build()) {
            Subscription waiting = bron.subscribe(TransactionQuery.all().statuses("waiting-approval"), transaction -> {
                if (transaction.amount().orElse(limit).compareTo(limit) < 0) {
                    log.info("approved " + bron.approve(transaction.id()));
                }
            });
            waiting.ended().join().ifPresent(cause -> log.severe("the stream ended: " + cause));
        }
    }
}
