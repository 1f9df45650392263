package dev.harrier.examples;

import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.Sniper;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.logging.Logger;

/** Builds and simulates buys. Takes a Geyser URL, an RPC URL, a price URL and a key file. */
final class Snipe {
    private static final Logger log = Logger.getLogger("snipe");

    private Snipe() {}

    public static void main(String[] args) throws Exception {
        URI geyserUrl = URI.create(args[0]);
        URI rpcUrl = URI.create(args[1]);
        URI priceUrl = URI.create(args[2]);
        Path keyFile = Path.of(args[3]);

        try (Sniper sniper = Sniper.builder()
                .feed("geyser", geyserUrl, System.getenv("GEYSER_TOKEN"))
                .rpcUrl(rpcUrl)
                .priceUrl(priceUrl, null)
                .buyer(Keypair.parse(Files.readString(keyFile)))
                .minMarketCapUsd(new BigDecimal("8000"))
                .collectionWindow(Duration.ZERO)
                .filter(Filters.excludeName("rug|scam"))
                .filter(new ShortSymbol())
                .listener(event -> log.info(event.toString()))
                .start()) {
            sniper.await();
        }
    }

    private static final class ShortSymbol implements Filter {
        @Override
        public String name() {
            return "short-symbol";
        }

        @Override
        public Verdict judge(Candidate coin) {
            return coin.launch().symbol().length() <= 8 ? Verdict.PASS : Verdict.SKIP;
        }
    }
}
