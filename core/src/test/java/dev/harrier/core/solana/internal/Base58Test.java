package dev.harrier.core.solana.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Base58Test {
    private static final String ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

    @Property(seed = "1")
    void agreesWithLongDivisionBothWays(@ForAll @Size(max = 130) byte[] tail, @ForAll @IntRange(max = 5) int zeros) {
        byte[] bytes = new ByteWriter().bytes(new byte[zeros]).bytes(tail).toBytes();
        StringBuilder text = new StringBuilder();
        BigInteger base = BigInteger.valueOf(58);
        for (BigInteger rest = new BigInteger(1, bytes); rest.signum() > 0; rest = rest.divide(base)) {
            text.append(ALPHABET.charAt(rest.mod(base).intValue()));
        }
        for (int i = 0; i < bytes.length && bytes[i] == 0; i++) {
            text.append('1');
        }
        assertThat(Base58.encode(bytes)).isEqualTo(text.reverse().toString());
        assertThat(Base58.decode(text.toString())).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "O", "I", "l", " ", "é"})
    void aStrangeCharacterIsNamedByItsPlaceOnly(String character) {
        assertThatThrownBy(() -> Base58.decode("secret" + character)).hasMessage("character 7 is not base58");
    }
}
