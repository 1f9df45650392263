package dev.harrier.core.solana.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.testkit.Mainnet;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireFormatTest {
    @ParameterizedTest
    @ValueSource(strings = {"tx-buy-cpi-2025-07.json", "block-buy-cpi-2025-05.json"})
    void realLegacyTransactionsAreWrittenBackByteForByte(String file) {
        byte[] bytes = Base64.getDecoder()
                .decode(Mainnet.json(file).get("transaction").get(0).asText());
        SignedMessage transaction = WireFormat.read(bytes);
        assertThat(Base58.encode(transaction.signatures().get(0)))
                .isEqualTo(Mainnet.expected(file).get("signature").asText());
        assertThat(WireFormat.write(transaction)).isEqualTo(bytes);
    }

    @Property(seed = "1")
    void damagedBytesAreReadOrRefusedAsMalformed(
            @ForAll Message.Version version, @ForAll @IntRange(max = 250) int place, @ForAll byte value) {
        Message legacy = Message.compile(Programs.USDC, List.of(Programs.computeUnitPrice(1)), Programs.TOKEN);
        byte[] bytes = WireFormat.write(new SignedMessage(
                List.of(new byte[64]),
                new Message(
                        version,
                        legacy.header(),
                        legacy.keys(),
                        legacy.blockhash(),
                        legacy.instructions(),
                        List.of(),
                        new Message.Config(1L, 2, 3, 4))));
        assertThat(WireFormat.write(WireFormat.read(bytes))).isEqualTo(bytes);
        int at = place % bytes.length;
        assertThatThrownBy(() -> WireFormat.read(Arrays.copyOf(bytes, at))).isInstanceOf(MalformedDataException.class);
        bytes[at] = value;
        try {
            assertThat(WireFormat.read(bytes).signatures()).isNotEmpty();
        } catch (MalformedDataException e) {
            assertThat(e.getMessage()).contains("transaction");
        }
    }
}
