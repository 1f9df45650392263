package dev.harrier.core.pump.internal;

import static dev.harrier.core.pump.internal.Reserves.unsigned;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class U64MathTest {
    private final Random random = new Random(1);

    /** Of any width, and often at the edge of it. */
    private long amount() {
        int shift = random.nextInt(64);
        return switch (random.nextInt(4)) {
            case 0 -> (1L << shift) + random.nextInt(3) - 1;
            default -> random.nextLong() >>> shift;
        };
    }

    @Test
    void agreesWithBigIntegerAtEveryWidth() {
        for (int i = 0; i < 200_000; i++) {
            long a = amount();
            long b = amount();
            long c = i % 3 == 0 ? a : amount();
            BigInteger product = unsigned(a).multiply(unsigned(b));
            boolean agrees = U64Math.fee(a, b)
                            == product.add(unsigned(9_999))
                                    .divide(unsigned(10_000))
                                    .longValue()
                    && (c == 0
                            || (U64Math.mulDiv(a, b, c).equals(product.divide(unsigned(c)))
                                    && U64Math.swap(a, c, b)
                                            == product.divide(unsigned(c).add(unsigned(a)))
                                                    .longValue()));
            assertThat(agrees).as("%d, %d, %d", a, b, c).isTrue();
        }
    }
}
