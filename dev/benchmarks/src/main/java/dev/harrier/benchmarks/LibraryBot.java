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

/** A library user's bot, whose listener prints each buy. With {@code IMMEDIATE} set, that runs on the sniper's own thread. */
public final class LibraryBot {
    private static final OutputStream STDOUT = new FileOutputStream(FileDescriptor.out);

    private LibraryBot() {}

    public static void main(String[] args) throws InterruptedException {
        SniperBuilder builder = Sniper.builder()
                .feed("stage", URI.create(System.getenv("FEED_STAGE_URL")), null)
                .rpcUrl(URI.create(System.getenv("RPC_URL")))
                .solPriceUsd(new BigDecimal(System.getenv("SOL_PRICE_USD")))
                .collectionWindow(Duration.ZERO)
                .monitoringWindow(Duration.ofHours(1))
                .buyer(Keypair.parse(System.getenv("BUYER_KEYPAIR")));
        try (Sniper sniper = (System.getenv("IMMEDIATE") == null
                        ? builder.listener(LibraryBot::print)
                        : builder.immediateListener(LibraryBot::print))
                .start()) {
            sniper.await();
        }
    }

    private static void print(SniperEvent event) {
        String type = event instanceof SniperEvent.Buy
                ? "buy"
                : event instanceof SniperEvent.Launch
                        ? "launch"
                        : event instanceof SniperEvent.Ready
                                ? "ready"
                                : event instanceof SniperEvent.Update ? "update" : null;
        if (type != null) {
            print("{\"type\":\"" + type + "\",\"transaction\":\""
                    + (event instanceof SniperEvent.Buy buy ? buy.transaction() : "") + "\"}\n");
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
