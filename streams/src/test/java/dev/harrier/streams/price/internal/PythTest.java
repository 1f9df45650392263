package dev.harrier.streams.price.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.streams.rpc.internal.RpcClient;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PythTest {
    private static final List<String> OWNERS =
            List.of("rec5EKMGg6MxZYaMdyBfgwp4d5rB9T1VQH5pJv5LtFJ", "rec2HHDDnjLfj4kE7VyEtFA1HPGQLK33259532cRyHp");

    private static ByteBuffer account(long price, long published) {
        return ByteBuffer.allocate(134)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, HexFormat.of().parseHex("22f123639d7ef4cd"))
                .put(40, (byte) 1)
                .put(41, HexFormat.of().parseHex("ef0d8b6fda2ceba41da15d4095d1da392a0d2f8ed0c6c7bc0f4cfac8c280b56d"))
                .putLong(73, price)
                .putLong(81, 2_401_286)
                .putInt(89, -8)
                .putLong(93, published);
    }

    private static SolPrice latest(List<String> owners, UnaryOperator<ByteBuffer> damage) {
        return Pyth.latest(new RpcClient.Accounts(
                1,
                List.of(
                        account(7_264_388_666L, 1_000).array(),
                        damage.apply(account(7_261_603_506L, 1_043)).array()),
                owners));
    }

    @Test
    void theLaterOfTheTwoPricesCounts() {
        assertThat(latest(OWNERS, account -> account))
                .isEqualTo(new SolPrice(new BigDecimal("72.61603506"), Instant.ofEpochSecond(1_043)));
    }

    @Test
    void anAccountThatCannotBeTrustedIsPassedOver() {
        Stream<UnaryOperator<ByteBuffer>> damages = Stream.of(
                account -> account.put(0, (byte) 0),
                account -> account.put(40, (byte) 0),
                account -> account.put(50, (byte) 0),
                account -> account.putLong(73, -1),
                account -> account.putLong(81, 150_000_000),
                account -> ByteBuffer.allocate(40));

        assertThat(damages.map(damage -> latest(OWNERS, damage).usd().toString()))
                .containsOnly("72.64388666");
        assertThat(latest(List.of("other", "other"), account -> account)).isNull();
    }
}
