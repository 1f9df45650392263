package dev.harrier.streams.price.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.streams.rpc.internal.RpcClient;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The price of SOL in dollars, from the two accounts that Pyth keeps up to date on Solana. */
public final class Pyth {
    /** Their order is that of {@link #OWNERS}. */
    public static final List<Address> ACCOUNTS = List.of(
            Address.of("7UVimffxr9ow1uXYxsr4LHAcV58mLzhmwaeKvJ1pjLiE"),
            Address.of("7AviUf9nL62mcxNbQGKm4nKDQnPjswo6c5MX4D57HmyE"));

    /** They are written every minute, and one that Pyth has dropped keeps its last bytes. */
    public static final Duration OLDEST = Duration.ofMinutes(5);

    private static final List<String> OWNERS =
            List.of("rec5EKMGg6MxZYaMdyBfgwp4d5rB9T1VQH5pJv5LtFJ", "rec2HHDDnjLfj4kE7VyEtFA1HPGQLK33259532cRyHp");

    // The layout of PriceUpdateV2, as far as it is read.
    private static final long DISCRIMINATOR = Long.reverseBytes(0x22f123639d7ef4cdL);
    private static final int VERIFICATION_AT = 40;
    private static final int FEED_AT = 41;
    private static final int PRICE_AT = 73;
    private static final int CONFIDENCE_AT = 81;
    private static final int EXPONENT_AT = 89;
    private static final int PUBLISHED_AT = 93;
    private static final int FULLY_VERIFIED = 1;
    private static final byte[] SOL_USD =
            HexFormat.of().parseHex("ef0d8b6fda2ceba41da15d4095d1da392a0d2f8ed0c6c7bc0f4cfac8c280b56d");

    private Pyth() {}

    /**
     * The later of the two prices, or null if neither can be trusted.
     *
     * @param read whose last accounts are {@link #ACCOUNTS}
     */
    public static @Nullable SolPrice latest(RpcClient.Accounts read) {
        SolPrice latest = null;
        for (int i = 0; i < ACCOUNTS.size(); i++) {
            int at = read.data().size() - ACCOUNTS.size() + i;
            byte[] data = read.data().get(at);
            SolPrice price = data != null && read.owners().get(at).equals(OWNERS.get(i)) ? read(data) : null;
            if (price != null && (latest == null || requireNonNull(price.asOf()).isAfter(latest.asOf()))) {
                latest = price;
            }
        }
        return latest;
    }

    private static @Nullable SolPrice read(byte[] data) {
        ByteBuffer fields = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        if (data.length < PUBLISHED_AT + Long.BYTES
                || fields.getLong(0) != DISCRIMINATOR
                || data[VERIFICATION_AT] != FULLY_VERIFIED
                || !Arrays.equals(data, FEED_AT, PRICE_AT, SOL_USD, 0, SOL_USD.length)) {
            return null;
        }
        long price = fields.getLong(PRICE_AT);
        int exponent = fields.getInt(EXPONENT_AT);
        long published = fields.getLong(PUBLISHED_AT);
        boolean confident = price > 0 && Long.compareUnsigned(fields.getLong(CONFIDENCE_AT), price / 50) < 0;
        return confident && exponent <= 0 && exponent >= -18 && published > 0 && published < 1L << 40
                ? new SolPrice(BigDecimal.valueOf(price, -exponent), Instant.ofEpochSecond(published))
                : null;
    }
}
