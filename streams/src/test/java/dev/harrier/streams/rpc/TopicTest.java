package dev.harrier.streams.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.streams.Commitment;
import java.util.List;
import org.junit.jupiter.api.Test;

class TopicTest {
    private static final Address A = Programs.TOKEN;

    @Test
    void writesTheParametersOfEachRefinement() {
        assertThat(Topic.program(A)
                        .commitment(Commitment.FINALIZED)
                        .encoding(Encoding.JSON_PARSED)
                        .dataSize(165)
                        .memcmp(32, new byte[] {57})
                        .dataSlice(1, 2))
                .hasToString(
                        "programSubscribe[\"" + A + "\",{\"commitment\":\"finalized\",\"encoding\":\"jsonParsed\","
                                + "\"filters\":[{\"dataSize\":165},{\"memcmp\":{\"offset\":32,\"bytes\":\"z\"}}],\"dataSlice\":{\"offset\":1,\"length\":2}}]");
        assertThat(Topic.transaction(A)
                        .withoutFailed()
                        .requiring(A)
                        .excluding(A)
                        .toString()
                        .replace(A.toString(), "A"))
                .startsWith(
                        "transactionSubscribe[{\"vote\":false,\"accountInclude\":[\"A\"],\"failed\":false,\"accountRequired\":[\"A\"],\"accountExclude\":[\"A\"]}")
                .contains("\"maxSupportedTransactionVersion\":1");
    }

    @Test
    void refusesWhatDoesNotApply() {
        assertThatThrownBy(() -> Topic.slot().encoding(Encoding.BASE64)).hasMessageContaining("does not apply to slot");
        assertThatThrownBy(() -> Topic.account(A).dataSize(1)).hasMessageContaining("does not apply to account");
        assertThatThrownBy(() -> Topic.program(A)
                        .dataSize(1)
                        .dataSize(1)
                        .dataSize(1)
                        .dataSize(1)
                        .dataSize(1))
                .hasMessageContaining("at most 4");
        assertThatThrownBy(() -> Topic.signature("abc")).hasMessageContaining("64 bytes");
    }

    @Test
    void readsWhatNoSimulatorSends() {
        Notification.Vote vote = Topic.vote()
                .reader
                .apply(("{\"votePubkey\":\"" + A
                                + "\",\"slots\":[1,2],\"hash\":\"h\",\"timestamp\":null,\"signature\":\"s\"}")
                        .getBytes(UTF_8));
        Notification.Account account = Topic.account(A)
                .reader
                .apply(("{\"context\":{\"slot\":1},\"value\":{\"lamports\":18446744073709551615,\"owner\":\"" + A
                                + "\",\"data\":\"z\",\"rentEpoch\":18446744073709552000}}")
                        .getBytes(UTF_8));

        assertThat(vote).isEqualTo(new Notification.Vote(2, A, List.of(1L, 2L), "h", null, "s"));
        assertThat(Long.toUnsignedString(account.lamports())).isEqualTo("18446744073709551615");
        assertThat(account.rentEpoch()).hasToString("18446744073709552000");
        assertThat(account.data()).containsExactly(57);
    }
}
