package dev.harrier.outputs;

import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;

/** Made-up events. A coin is known by a number, and a time that is a number is milliseconds since the epoch. */
public final class Events {
    public static final String TRANSACTION = "c2lnbmVkIHRyYW5zYWN0aW9u";

    private Events() {}

    public static Address mint(int coin) {
        return Address.of(ByteBuffer.allocate(32).put((byte) 99).putInt(coin).array());
    }

    public static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    public static SniperEvent.Launch launch(long time, int coin) {
        return launch(at(time), coin);
    }

    public static SniperEvent.Launch launch(Instant time, int coin) {
        Address none = Programs.ZERO;
        return new SniperEvent.Launch(
                time,
                mint(coin),
                none,
                none,
                "Coin " + coin,
                "C" + coin,
                "",
                none,
                none,
                false,
                false,
                7,
                "signature",
                "feed");
    }

    /** The market cap by price is twice that by reserves. */
    public static SniperEvent.Valuation worth(double reservesUsd) {
        return new SniperEvent.Valuation(7, 30_000_000_000L, 1, reservesUsd, 2 * reservesUsd, 0.5);
    }

    public static SniperEvent.Update update(long time, int coin, double reservesUsd) {
        return update(at(time), coin, reservesUsd);
    }

    public static SniperEvent.Update update(Instant time, int coin, double reservesUsd) {
        return new SniperEvent.Update(time, mint(coin), worth(reservesUsd));
    }

    public static RunStatus status() {
        return new RunStatus(
                at(0),
                EntryRules.DEFAULT,
                true,
                null,
                BigDecimal.TEN,
                null,
                null,
                0,
                0,
                null,
                null,
                0,
                List.of(),
                null);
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
