package dev.harrier.outputs;

import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;

/** Made-up events. A coin is known by a number. */
public final class Events {
    public static final String TRANSACTION = "c2lnbmVkIHRyYW5zYWN0aW9u";

    private Events() {}

    public static Address mint(int coin) {
        return Address.of(ByteBuffer.allocate(32).put((byte) 99).putInt(coin).array());
    }

    public static SniperEvent launch(Instant time, int coin) {
        Address none = Programs.ZERO;
        return new SniperEvent.Launch(
                time,
                mint(coin),
                none,
                none,
                "Coin " + coin,
                "C",
                "",
                none,
                none,
                false,
                false,
                7,
                "signature",
                "feed");
    }

    public static SniperEvent update(Instant time, int coin, double usd) {
        return new SniperEvent.Update(time, mint(coin), new SniperEvent.Valuation(7, (long) usd, 1, usd, usd / 2, 0.5));
    }

    public static SniperEvent buy(Instant time, int coin) {
        return new SniperEvent.Buy(time, mint(coin), 7, 1_000, 20, 19, Programs.ZERO, true, TRANSACTION, 50);
    }

    public static SniperEvent expired(Instant time, int coin) {
        return new SniperEvent.Expired(time, mint(coin));
    }

    public static void eventually(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(90))
                .until(condition);
    }
}
