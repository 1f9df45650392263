package dev.harrier.core.pump.internal;

import static dev.harrier.core.pump.internal.Vectors.address;
import static dev.harrier.core.pump.internal.Vectors.u64;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.testkit.Mainnet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuyTest {
    @TestFactory
    Stream<DynamicTest> instructionsMatchTheVectors() {
        return Vectors.each("buys", vector -> {
            JsonNode input = vector.get("input");
            JsonNode expected = vector.get("expected");
            boolean v3 = vector.get("variant").asText().endsWith("v3");
            Coin coin = coin(
                            address(input, "mint"),
                            address(input, "tokenProgram"),
                            address(input.get("curve"), "quote_mint"),
                            false)
                    .withCreator(address(input.get("curve"), "creator"));
            BuyInstructions buy = new BuyInstructions(
                    coin,
                    address(input, "user"),
                    address(input, "quoteTokenProgram"),
                    new FeeSchedule.Recipients(
                            v3 ? Programs.ZERO : address(input, "feeRecipient"),
                            address(input, "buybackFeeRecipient")));
            BuyOrder amounts = BuyOrder.ofBudget(
                    u64(input.get("args"), "spendable_quote_in"), u64(input.get("args"), "min_tokens_out"));
            Instruction instruction = v3 ? buy.v3(amounts) : buy.v2(amounts);
            assertMatches(expected, instruction);
            assertMatches(expected.get("createAta"), buy.createTokenAccount());
            assertThat(unsigned(
                            address(input, "user"),
                            Programs.ZERO,
                            Programs.computeUnitLimit(1),
                            Programs.computeUnitPrice(1),
                            buy.createTokenAccount(),
                            instruction))
                    .hasSize(expected.get("legacyTransactionSize").asInt());
        });
    }

    @Test
    void ourVersion3BuyNamesTheAddressesOfARealOne() {
        JsonNode real = Mainnet.expected("tx-buy_exact_quote_in_v3-cpi-2026-10.json")
                .get("instructions")
                .get(0);
        List<Address> accounts = real.get("accounts")
                .valueStream()
                .map(key -> Address.of(key.asText()))
                .toList();
        BuyInstructions buy = new BuyInstructions(
                coin(accounts.get(1), accounts.get(3), Programs.ZERO, false),
                accounts.get(8),
                Programs.TOKEN,
                new FeeSchedule.Recipients(Programs.ZERO, accounts.get(13)));
        assertThat(buy.v3(BuyOrder.ofBudget(1, 1)).accounts())
                .extracting(Instruction.Account::address)
                .isEqualTo(accounts);
        assertThat(Global.read(Vectors.captured("account-global-1087.json")).buybackFeeRecipients())
                .contains(accounts.get(13));
    }

    @ParameterizedTest
    @CsvSource({
        "false,EXACT_BUDGET,150000",
        "false,EXACT_TOKENS,150000",
        "true,EXACT_BUDGET,200000",
        "true,EXACT_TOKENS,200000"
    })
    void aFilledTemplateIsTheTransactionCompiledAfresh(boolean cashback, BuyOrder.Kind kind, int units) {
        FeeSchedule feeSchedule =
                new FeeSchedule(Vectors.global(data -> data.put(741, Pump.MINT_AUTHORITY.toBytes())), null);
        Coin coin = coin(Programs.USDC, Programs.TOKEN_2022, Programs.ZERO, cashback);
        Address user = Keypair.generate().address();
        BuyInstructions buy = new BuyInstructions(coin, user, Programs.TOKEN, feeSchedule.recipients(coin));
        BuyOrder amounts = new BuyOrder(kind, 123_456, -1, -2);
        assertThat(new BuyTemplate(coin, user, feeSchedule).fill(Pump.GLOBAL, -3, amounts))
                .isEqualTo(unsigned(
                        user,
                        Pump.GLOBAL,
                        Programs.computeUnitLimit(units),
                        Programs.computeUnitPrice(-3),
                        buy.createTokenAccount(),
                        cashback ? buy.v2(amounts) : buy.v3(amounts)));
    }

    @Test
    void retiredFeeRecipientsAreNeverPaid() {
        Global global = Global.read(Vectors.captured("account-global-1087.json"));
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            byte[] mint = new byte[Address.LENGTH];
            random.nextBytes(mint);
            assertThat(new FeeSchedule(global, null)
                            .recipients(coin(Address.of(mint), Programs.TOKEN, Programs.ZERO, true))
                            .fee())
                    .isNotIn(global.feeRecipients())
                    .isNotEqualTo(global.feeRecipient());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "6000,NotAuthorized",
        "6005,BondingCurveComplete",
        "6024,Overflow",
        "6042,BuySlippageBelowMinTokensOut",
        "6057,BuybackFeeRecipientNotAuthorized",
        "6074,InvalidBondingCurveV2",
        "6094,CashbackCoinNotSupported",
        "6110,QuoteMintNotWritable",
        "6111,CreatorFeeRangeInvalid",
        "6112,Block0TaxBpsOutOfRange",
        "6113,MultiHopBlock0TaxLegRequired",
        "2006,ConstraintSeeds",
        "1,InsufficientLamports"
    })
    void errorsHaveTheProgramsNamesAndACause(long code, String name) {
        assertThat(BuyErrors.name(code)).isEqualTo(name);
        assertThat(BuyErrors.usualCause(name)).isNotBlank();
    }

    private static Coin coin(Address mint, Address tokenProgram, Address quote, boolean cashback) {
        return new Coin(
                mint, Pump.bondingCurve(mint), tokenProgram, quote, mint, false, cashback, 0, Coin.STANDARD_SUPPLY);
    }

    private static byte[] unsigned(Address payer, Address blockhash, Instruction... instructions) {
        return WireFormat.write(
                new SignedMessage(List.of(new byte[64]), Message.compile(payer, List.of(instructions), blockhash)));
    }

    private static void assertMatches(JsonNode expected, Instruction actual) {
        assertThat(actual.program()).isEqualTo(address(expected, "programId"));
        assertThat(actual.data()).isEqualTo(Vectors.hex(expected, "dataHex"));
        assertThat(actual.accounts())
                .map(account -> account.address() + (account.writable() ? " w" : "") + (account.signer() ? " s" : ""))
                .isEqualTo(expected.get("accounts")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
    }
}
