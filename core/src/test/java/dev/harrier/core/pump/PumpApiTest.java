package dev.harrier.core.pump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The public API, against the vectors of Pump.fun's SDK. */
@SuppressWarnings("ByteBufferBackingArray") // each is allocated here
class PumpApiTest {
    private static final Address MINT = Keypair.generate().address();
    private static final String INVOKE = "Program " + PumpProgram.ID + " invoke [1]";

    private static JsonNode cases(String name) throws IOException {
        try (InputStream in = PumpApiTest.class.getResourceAsStream("/vectors/" + name + ".json")) {
            return new ObjectMapper().readTree(in).get("cases");
        }
    }

    private static ByteBuffer account(int length, byte[] discriminator) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).put(discriminator);
    }

    /** Mainnet's rates, a launch tax of 10%, and one buyback recipient. */
    private static PumpProgram program() {
        byte[] global = account(1104, Global.DISCRIMINATOR)
                .put(741, MINT.toBytes())
                .putLong(1096, 1_000)
                .array();
        return PumpProgram.decode(
                global,
                account(4097, FeeConfig.DISCRIMINATOR)
                        .putLong(49, 95)
                        .putLong(57, 30)
                        .array());
    }

    private static Curve curve(long realTokens, Address quoteMint) {
        ByteBuffer data = account(206, BondingCurve.DISCRIMINATOR)
                .putLong(1_073_000_000_000_000L)
                .putLong(30_000_000_000L)
                .putLong(realTokens)
                .putLong(0)
                .putLong(1_000_000_000_000_000L)
                .put(49, MINT.toBytes())
                .put(83, quoteMint.toBytes());
        return Curve.decode(MINT, Programs.TOKEN_2022, data.array());
    }

    private static Curve fresh() {
        return curve(793_100_000_000_000L, Programs.ZERO);
    }

    /** A call of some other program, which finds Pump.fun in a lookup table, at index 2. */
    private static byte[] routed() {
        Message message = Message.compile(MINT, List.of(new Instruction(Programs.TOKEN, List.of(), new byte[0])), MINT);
        return WireFormat.write(new SignedMessage(List.of(new byte[64]), message));
    }

    @TestFactory
    Stream<DynamicTest> anEventOfAnyLayoutReadsTheSameFromALogAndFromAnInnerInstruction() throws IOException {
        return cases("events")
                .valueStream()
                .map(vector -> DynamicTest.dynamicTest(vector.get("id").asText(), () -> {
                    JsonNode expected = vector.get("expected");
                    List<PumpDecoder.InnerInstruction> inner = List.of(new PumpDecoder.InnerInstruction(
                            2,
                            new byte[0],
                            HexFormat.of().parseHex(vector.get("cpiDataHex").asText())));
                    PumpDecoder.Decoded fromLog = PumpDecoder.log(
                            List.of(INVOKE, vector.get("logLine").asText()));
                    PumpDecoder.Decoded fromInner =
                            PumpDecoder.transaction(routed(), List.of(Pump.PROGRAM), inner, List.of("Log truncated"));

                    for (PumpDecoder.Decoded decoded : List.of(fromLog, fromInner)) {
                        assertThat(decoded.truncated()).isFalse();
                        assertThat(decoded.events()).hasSize(1);
                        PumpEvent event = decoded.events().get(0);
                        assertThat(event.mint())
                                .hasToString(expected.get("mint").asText());
                        if (event instanceof PumpEvent.Launch launch) {
                            assertThat(launch.symbol())
                                    .isEqualTo(expected.get("symbol").asText());
                            assertThat(launch.curve()
                                            .map(curve -> Long.toUnsignedString(
                                                    curve.reserves().realToken()))
                                            .orElse("0"))
                                    .isEqualTo(
                                            expected.path("real_token_reserves").asText("0"));
                        } else if (event instanceof PumpEvent.Trade trade) {
                            assertThat(trade.isBuy())
                                    .isEqualTo(expected.get("is_buy").asBoolean());
                            assertThat(Long.toUnsignedString(trade.tokenAmount()))
                                    .isEqualTo(expected.get("token_amount").asText());
                            assertThat(Long.toUnsignedString(trade.after().virtualToken()))
                                    .isEqualTo(expected.get("virtual_token_reserves")
                                            .asText());
                        } else {
                            assertThat(vector.get("type").asText()).isEqualTo("CompleteEvent");
                        }
                    }
                    assertThatIllegalArgumentException()
                            .isThrownBy(() -> PumpDecoder.transaction(routed(), List.of(), inner, List.of()))
                            .withMessageContaining("lookup table");
                }));
    }

    @Test
    void aFailureOrAnotherProgramsLineGivesNoEventAndACutLogIsReported() throws IOException {
        String line = cases("events").get(0).get("logLine").asText();

        assertThat(PumpDecoder.log(List.of(INVOKE, line, "Program " + Pump.PROGRAM + " failed: no"))
                        .events())
                .isEmpty();
        assertThat(PumpDecoder.log(List.of("Program " + MINT + " invoke [1]", line))
                        .events())
                .isEmpty();
        assertThat(PumpDecoder.log(List.of(INVOKE, "Program log: failed", line)).events())
                .hasSize(1);
        assertThat(PumpDecoder.log(List.of(INVOKE, line, "Log truncated")).truncated())
                .isTrue();
    }

    @Test
    void aQuoteIsTheSdksAndIsLowerInTheLaunchSlotOrAfterABuy() throws IOException {
        long tokens = cases("quotes").get(0).at("/expected/exactIn/tokensOut").asLong();
        BuyQuote quote = program().quoteBuy(fresh(), 10_000_000, 500, false);
        Curve later = fresh().after(new PumpEvent.Trade(
                MINT,
                MINT,
                true,
                0,
                0,
                MINT,
                new Curve.Reserves(536_500_000_000_000L, 60_000_000_000L, 256_600_000_000_000L, 30_000_000_000L)));

        assertThat(List.of(quote.spend(), quote.tokensOut(), quote.minTokensOut()))
                .containsExactly(10_000_000L, tokens, tokens * 95 / 100);
        assertThat(program().quoteBuy(fresh(), 10_000_000, 500, true).tokensOut())
                .isLessThan(tokens * 92 / 100);
        assertThat(program().quoteBuy(later, 10_000_000, 500, false).tokensOut())
                .isLessThan(tokens * 26 / 100);
    }

    @Test
    void aSignedBuyIsTheUnsignedOneWithItsSignature() {
        Keypair buyer = Keypair.generate();
        BuyQuote quote = program().quoteBuy(fresh(), 10_000_000, 500, false);
        byte[] unsigned = quote.unsigned(buyer.address(), MINT, 7);
        byte[] message = Arrays.copyOfRange(unsigned, 65, unsigned.length);
        SignedMessage signed = WireFormat.read(quote.signed(buyer, MINT, 7));

        assertThat(WireFormat.read(unsigned).signatures().get(0)).containsOnly(0);
        assertThat(WireFormat.write(signed.message())).isEqualTo(message);
        assertThat(signed.signatures().get(0)).isEqualTo(buyer.sign(message, 0, message.length));
    }

    @Test
    void whatCannotBeBoughtIsRefusedWithItsCause() {
        assertRefused(curve(0, Programs.ZERO), 1_000, 0, "graduated");
        assertRefused(curve(1, Programs.USDC), 1_000, 0, "not quoted in SOL");
        assertRefused(fresh(), 1, 0, "too small");
        assertRefused(fresh(), -1, 0, "above 0");
        assertRefused(fresh(), 1_000, 10_001, "basis points");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Curve.decode(MINT, Programs.TOKEN, new byte[206]))
                .withMessageContaining("not a BondingCurve");
    }

    private static void assertRefused(Curve curve, long lamports, int slippageBps, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> program().quoteBuy(curve, lamports, slippageBps, false))
                .withMessageContaining(cause);
    }
}
