package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.BuyInstructions;
import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.Tip;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateTransactionTest extends Fixture {
    private static final Address USER = Keys.random(new Random(5));
    private static final Address STRANGER = Keys.random(new Random(6));
    private static final long BUDGET = 100_000_000;
    /** What that budget buys from a fresh curve on mainnet. */
    private static final long TOKENS = 3_520_918_711_316L;

    @ParameterizedTest
    @EnumSource(names = "USDC", mode = EnumSource.Mode.EXCLUDE)
    void aRightBuySucceedsAndChangesNothing(CoinType kind) throws Exception {
        Coin coin = launch(kind);
        JsonNode result = simulate(template(coin, BUDGET, TOKENS));
        assertThat(result.get("err").isNull()).as("%s", result).isTrue();
        assertThat(result.get("unitsConsumed").asInt()).isBetween(60_000, 120_000);
        assertThat(result.get("fee").asLong()).isEqualTo(kind == CoinType.CASHBACK ? 25_000 : 20_000);
        assertThat(result.get("logs").toString()).contains("Instruction: BuyExactQuoteInV", "Program data: vdt/007m");
        assertThat(market.reserves(coin.mint())).isEqualTo(Reserves.STANDARD);
    }

    @Test
    void oneTokenTooManyIsSlippage() throws Exception {
        JsonNode result = simulate(template(launch(CoinType.STANDARD), BUDGET, TOKENS + 1));
        assertThat(result.get("err")).hasToString("{\"InstructionError\":[3,{\"Custom\":6042}]}");
        assertThat(result.get("logs").toString())
                .contains(
                        "Error Code: BuySlippageBelowMinTokensOut. Error Number: 6042.",
                        "failed: custom program error: 0x179a");
    }

    @Test
    void amountsAndStatesGiveTheProgramsCodes() throws Exception {
        Coin coin = launch(CoinType.STANDARD);
        assertThat(code(template(coin, BUDGET, 0))).isEqualTo(6020);
        assertThat(code(template(coin, 1, 1))).isEqualTo(6041);
        assertThat(code(template(coin, 90_000_000_000L, 1))).isZero();
        assertThat(code(template(launch(CoinType.CASHBACK), 90_000_000_000L, 1)))
                .isEqualTo(6021);
        assertThat(code(template(launch(CoinType.USDC), BUDGET, 1))).isEqualTo(3012);
        market.buy(coin.mint(), 90_000_000_000L);
        assertThat(code(template(coin, BUDGET, 1))).isEqualTo(6005);
    }

    @Test
    void aPoorWalletFailsWhereItsMoneyEnds() throws Exception {
        byte[] buy = template(launch(CoinType.STANDARD), BUDGET, 1);
        long all = 20_000 + 1_513_840 + BUDGET + 1_346_200;
        Map<Long, String> errors = Map.of(
                0L,
                "\"AccountNotFound\"",
                19_999L,
                "\"InsufficientFundsForFee\"",
                20_000L,
                "[2,{\"Custom\":1}]",
                BUDGET,
                "[3,{\"Custom\":1}]",
                all - 1,
                "[3,{\"Custom\":1}]",
                all + 1,
                "{\"InsufficientFundsForRent\":{\"account_index\":0}}",
                all,
                "null");
        for (Map.Entry<Long, String> expected : errors.entrySet()) {
            market.setBalance(USER, expected.getKey());
            assertThat(simulate(buy).get("err").toString()).contains(expected.getValue());
        }
    }

    @Test
    void aBlockhashLasts150Blocks() throws Exception {
        byte[] buy = template(launch(CoinType.STANDARD), BUDGET, 1);
        IntStream.range(0, 149).forEach(slot -> market.nextSlot());
        assertThat(code(buy)).isZero();
        market.nextSlot();
        assertThat(simulate(buy).get("err").asText()).isEqualTo("BlockhashNotFound");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyAccountThatTheProgramReadsIsChecked(boolean v2) throws Exception {
        BuyInstructions builder = builder(launch(CoinType.STANDARD));
        BuyOrder amounts = BuyOrder.ofBudget(BUDGET, 1);
        Instruction buy = v2 ? builder.v2(amounts) : builder.v3(amounts);
        Instruction create = builder.createTokenAccount();
        int unusedQuoteAccount = v2 ? 15 : 10;
        assertThat(code(compile(create, buy))).isZero();
        for (int i = 0; i < buy.accounts().size(); i++) {
            Instruction.Account wrong =
                    new Instruction.Account(STRANGER, buy.accounts().get(i).writable(), false);
            assertThat(code(compile(create, replace(buy, i, wrong))) == 0)
                    .as("account %d", i)
                    .isEqualTo(i == unusedQuoteAccount);
        }
        assertThat(code(compile(buy))).isEqualTo(3012);
    }

    @Test
    void theVariantAndRecipientMustSuitTheCoin() throws Exception {
        BuyOrder amounts = BuyOrder.ofBudget(BUDGET, 1);
        BuyInstructions cashback = builder(launch(CoinType.CASHBACK));
        assertThat(code(compile(cashback.createTokenAccount(), cashback.v3(amounts))))
                .isEqualTo(6094);
        Coin graduated = launch(CoinType.CASHBACK);
        market.buy(graduated.mint(), 90_000_000_000L);
        BuyInstructions late = builder(graduated);
        assertThat(code(compile(late.createTokenAccount(), late.v3(amounts)))).isEqualTo(6005);
        BuyInstructions mayhem = builder(launch(CoinType.MAYHEM));
        assertThat(code(compile(mayhem.createTokenAccount(), mayhem.v2(amounts))))
                .isZero();
        Address normal = ProgramSettings.FEE_RECIPIENTS.get(0);
        Instruction normalRecipient = replace(
                replace(mayhem.v2(amounts), 6, Instruction.writable(normal)),
                7,
                Instruction.writable(Programs.tokenAccount(normal, Programs.WRAPPED_SOL, Programs.TOKEN)));
        assertThat(code(compile(mayhem.createTokenAccount(), normalRecipient))).isEqualTo(6000);
    }

    @Test
    void theRuntimesOwnChecksApply() throws Exception {
        Coin coin = launch(CoinType.STANDARD);
        BuyInstructions builder = builder(coin);
        Instruction create = builder.createTokenAccount();
        Instruction buy = builder.v3(BuyOrder.ofBudget(BUDGET, 1));
        Instruction limit = Programs.computeUnitLimit(40_000);
        assertThat(simulate(compile(limit, create, buy)).get("err").toString())
                .contains("[2,\"ComputationalBudgetExceeded\"]");
        assertThat(simulate(compile(limit, limit, create, buy)).get("err")).hasToString("{\"DuplicateInstruction\":1}");
        assertThat(simulate(compile(replace(create, 1, Instruction.writable(STRANGER)), buy))
                        .get("err")
                        .toString())
                .contains("InvalidSeeds");
        Instruction oldProgram = Programs.createTokenAccount(
                USER, Programs.tokenAccount(USER, coin.mint(), Programs.TOKEN), coin.mint(), Programs.TOKEN);
        assertThat(simulate(compile(oldProgram, buy)).get("err").toString()).contains("IncorrectProgramId");

        String unsigned = Base64.getEncoder().encodeToString(compile(create, buy));
        assertThat(Rpc.errorCode(
                        simulator, "simulateTransaction", "'" + unsigned + "',{'encoding':'base64','sigVerify':true}"))
                .isEqualTo(-32003);
        assertThat(Rpc.errorCode(
                        simulator, "simulateTransaction", "'" + unsigned.substring(0, 400) + "',{'encoding':'base64'}"))
                .isEqualTo(-32602);
    }

    @Test
    void aTipIsPaidAfterTheBuy() throws Exception {
        Coin coin = launch(CoinType.STANDARD);
        for (long tip : new long[] {SOL, 100 * SOL}) {
            BuyTemplate tipped = new BuyTemplate(coin, USER, feeSchedule(), new Tip(tip, STRANGER));
            assertThat(simulate(tipped.fill(blockhash(), 0, BuyOrder.ofBudget(BUDGET, 1)))
                            .get("err"))
                    .hasToString(tip == SOL ? "null" : "{\"InstructionError\":[4,{\"Custom\":1}]}");
        }
    }

    @Test
    void aCoinFromElsewhereIsAdopted() throws Exception {
        List<SubscribeUpdate> foreign = Samples.launchAndRoutedBuy(77, 5_000_000_000L);
        Coin coin = Coin.of((CreateEvent) GeyserReader.events(foreign.get(0)).get(0));
        assertThat(simulate(template(coin, BUDGET, 1)).get("err").toString()).contains("[2,\"IncorrectProgramId\"]");
        market.publish(foreign.get(0));
        assertThat(code(template(coin, BUDGET, TOKENS))).isZero();
        market.publish(foreign.get(1));
        assertThat(code(template(coin, BUDGET, TOKENS))).isEqualTo(6042);
        assertThat(BondingCurve.read(Rpc.account(simulator, coin.bondingCurve()))
                        .reserves())
                .isEqualTo(((TradeEvent) GeyserReader.events(foreign.get(1)).get(0)).reserves());
    }

    private Coin launch(CoinType kind) throws Exception {
        try (GeyserReader reader = new GeyserReader(simulator.geyserUrl())) {
            reader.subscribe(GeyserReader.PUMP);
            market.launch("Test", "TEST", kind);
            return Coin.of(
                    (CreateEvent) GeyserReader.events(reader.drain().get(0)).get(0));
        }
    }

    private FeeSchedule feeSchedule() throws Exception {
        return new FeeSchedule(
                Global.read(Rpc.account(simulator, Pump.GLOBAL)),
                FeeConfig.read(Rpc.account(simulator, Pump.FEE_CONFIG)));
    }

    private BuyInstructions builder(Coin coin) throws Exception {
        return new BuyInstructions(coin, USER, Programs.TOKEN, feeSchedule().recipients(coin));
    }

    private byte[] template(Coin coin, long budget, long minTokens) throws Exception {
        return new BuyTemplate(coin, USER, feeSchedule())
                .fill(blockhash(), 100_000, BuyOrder.ofBudget(budget, minTokens));
    }

    private byte[] compile(Instruction... instructions) throws Exception {
        return WireFormat.write(
                new SignedMessage(List.of(new byte[64]), Message.compile(USER, List.of(instructions), blockhash())));
    }

    private static Instruction replace(Instruction instruction, int position, Instruction.Account account) {
        List<Instruction.Account> accounts = new ArrayList<>(instruction.accounts());
        accounts.set(position, account);
        return new Instruction(instruction.program(), accounts, instruction.data());
    }

    private Address blockhash() throws Exception {
        return Address.of(Rpc.call(simulator, "getLatestBlockhash", "")
                .at("/value/blockhash")
                .asText());
    }

    private JsonNode simulate(byte[] transaction) throws Exception {
        return Rpc.call(
                        simulator,
                        "simulateTransaction",
                        "'" + Base64.getEncoder().encodeToString(transaction) + "',{'encoding':'base64'}")
                .get("value");
    }

    /** 0 for success, and -1 for an error that has no code. */
    private int code(byte[] transaction) throws Exception {
        JsonNode error = simulate(transaction).get("err");
        return error.isNull() ? 0 : error.at("/InstructionError/1/Custom").asInt(-1);
    }
}
