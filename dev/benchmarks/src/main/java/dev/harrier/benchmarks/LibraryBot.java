package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.Locale;

/**
 * A library user's bot. {@code LISTENER} is {@code ordinary} or {@code immediate} for one that notes when it gets each buy, and {@code json} or {@code jackson} for {@link JsonWriters}.
 */
public final class LibraryBot {
    private static final OutputStream STDOUT = new FileOutputStream(FileDescriptor.out);

    private LibraryBot() {}

    public static void main(String[] args) throws InterruptedException, IOException {
        SniperBuilder builder = Sniper.builder()
                .feed("stage", URI.create(System.getenv("FEED_STAGE_URL")), null)
                .rpcUrl(URI.create(System.getenv("RPC_URL")))
                .rpcCallsPerSecond(Integer.parseInt(System.getenv("RPC_CALLS_PER_SECOND")))
                .solPriceUsd(new BigDecimal(System.getenv("SOL_PRICE_USD")))
                .collectionWindow(Duration.ZERO)
                .monitoringWindow(Duration.ofHours(1))
                .buyer(Keypair.parse(System.getenv("BUYER_KEYPAIR")));
        String listener = System.getenv("LISTENER");
        JsonWriters.warmUp();
        switch (listener) {
            case "ordinary" -> builder.listener(LibraryBot::print);
            case "immediate" -> builder.immediateListener(LibraryBot::print);
            default -> builder.immediateListener(new JsonWriters(STDOUT, listener.equals("jackson")));
        }
        try (Sniper sniper = builder.start()) {
            sniper.await();
        }
    }

    private static void print(SniperEvent event) {
        long now = System.nanoTime();
        if (event instanceof SniperEvent.Buy buy) {
            print("{\"type\":\"buy\",\"transaction\":\"" + buy.transaction() + "\",\"receivedAt\":" + now + "}\n");
        } else if (event instanceof SniperEvent.Launch
                || event instanceof SniperEvent.Ready
                || event instanceof SniperEvent.Update) {
            print("{\"type\":\"" + event.getClass().getSimpleName().toLowerCase(Locale.ROOT) + "\"}\n");
        }
    }

    static void print(String line) {
        try {
            STDOUT.write(line.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
