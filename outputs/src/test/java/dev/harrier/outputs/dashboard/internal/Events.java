package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.internal.Status;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;

/** Events and statuses made to order. Times are milliseconds since the epoch, and coins are numbered. */
final class Events {
    private Events() {}

    static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    static Address mint(int coin) {
        return Address.of(ByteBuffer.allocate(32).putInt(coin).putInt(-1).array());
    }

    static SniperEvent.Launch launch(long time, int coin) {
        Address any = Programs.ZERO;
        return new SniperEvent.Launch(
                at(time), mint(coin), any, any, "Coin " + coin, "C" + coin, "", any, any, false, false, 1, "", "feed");
    }

    /** The market cap by price is twice that by reserves. */
    static SniperEvent.Valuation worth(double reservesUsd) {
        return new SniperEvent.Valuation(1, 30_000_000_000L, 1, reservesUsd, 2 * reservesUsd, 0.5);
    }

    static SniperEvent.Update update(long time, int coin, double reservesUsd) {
        return new SniperEvent.Update(at(time), mint(coin), worth(reservesUsd));
    }

    static Status status() {
        return new Status(at(0), Rules.DEFAULT, true, null, BigDecimal.TEN, null, null, 0, 0, List.of());
    }
}
