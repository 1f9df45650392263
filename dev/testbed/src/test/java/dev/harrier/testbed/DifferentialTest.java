package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.Curves;
import dev.harrier.simulator.internal.program.DryRun;
import dev.harrier.simulator.internal.program.InstructionError;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.SimulatedBank;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.simulator.internal.program.Variant;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives the same random trades to the real program, to the simulator and to {@link Quote}. */
class DifferentialTest {
    /** For each kind of coin. {@code -Dharrier.trades} and {@code -Dharrier.seed} ask for others. */
    private static final int TRADES = Integer.getInteger("harrier.trades", 500);

    private static final long SEED = Long.getLong("harrier.seed", 1);
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2026-12-01T00:00:00Z"), ZoneOffset.UTC);
    private static final int MIGRATION_FEE_AT = 146;
    private static final int FEE_TIERS_AT = 65;
    private static final String EVENT = "Program data: ";

    private TestBed bed;

    private final Ledger ledger = new Ledger(0, CLOCK, 0);
    private final Curves curves = new Curves(ledger);

    @BeforeEach
    void start() throws IOException {
        bed = TestBed.start(new Simulator.Options().clock(CLOCK));
    }

    @AfterEach
    void stop() {
        if (bed != null) {
            bed.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void allThreeAgreeOnEveryAmountEventFieldAndError(CoinKind kind) {
        Random random = new Random(SEED * 100 + kind.name().hashCode());
        Coin coin = bed.launch(kind.name(), kind);
        Address regular = bed.buy(coin, SOL).address();
        Address newcomer = Keys.random(random);
        bed.fund(Pump.creatorVault(coin.creator()), SOL);
        bed.fund(Pump.creatorVault(Programs.ZERO), SOL);
        ledger.store(bed.account(Pump.userVolumeAccumulator(regular)));
        Global global = bed.feeSchedule().global();
        Map<String, Integer> outcomes = new TreeMap<>();
        List<String> differences = new ArrayList<>();

        for (int i = 0; i < TRADES; i++) {
            RandomTrade trade = RandomTrade.draw(random, coin, kind == CoinKind.HOLDER_REWARD, global);
            Address user = trade.held() < 0 ? newcomer : regular;
            arrange(trade, user);
            FeeSchedule feeSchedule = bed.feeSchedule();
            SignedMessage transaction = transaction(trade, user, feeSchedule);
            Execution real = bed.simulate(WireFormat.write(transaction));
            DryRun.Result simulated = new SimulatedBank(ledger, curves).simulate(transaction, false);

            String outcome = outcome(real.result());
            try {
                assertThat(outcome(simulated)).isEqualTo(outcome);
                if (real.succeeded()) {
                    assertSameEvents(events(simulated.logs()), events(real.logs()));
                }
                assertQuoted(trade, user, feeSchedule, real);
            } catch (AssertionError difference) {
                differences.add("trade " + i + ", " + trade + difference.getMessage());
            }
            outcomes.merge(
                    real.succeeded() ? events(real.logs()).size() + " events" : "" + real.errorCode(), 1, Integer::sum);
        }

        assertThat(differences.stream().limit(3))
                .as("the first of %d differences", differences.size())
                .isEmpty();
        assertThat(outcomes.get("1 events")).isGreaterThan(TRADES / 4);
        assertThat(outcomes).containsKeys("2 events", "1", "6002", "6003", "6005", "6020", "6021", "6024", "6042");
        assertThat(outcomes.containsKey("3 events")).as("spills over").isEqualTo(coin.spillsOver());
    }

    @ParameterizedTest
    @EnumSource(names = {"TOKEN", "CASHBACK"})
    void theSimulatorRefusesABadlyBuiltBuyAsTheProgramDoes(CoinKind kind) {
        Coin coin = bed.launch("Coin", kind);
        Coin other = bed.launch("Other", kind);
        Address user = bed.wallet(100 * SOL).address();
        curves.put(new Curve(coin, Reserves.STANDARD, 0, 0));
        ledger.store(bed.account(other.bondingCurve()));
        Variant variant = coin.cashback() ? Variant.BUY_V2 : Variant.BUY_V3;
        FeeSchedule.Recipients recipients = bed.feeSchedule().recipients(coin);
        Address nobody = Keys.random(new Random(1));
        Instruction create = PumpInstructions.createTokenAccount(user, coin);
        Instruction buy = PumpInstructions.trade(variant, coin, user, recipients, SOL, 1);
        Coin unseen =
                new Coin(nobody, nobody, coin.tokenProgram(), Programs.ZERO, nobody, false, false, 0, coin.supply());

        Map<String, List<Instruction>> cases = new LinkedHashMap<>();
        for (int i = 0; i < buy.accounts().size(); i++) {
            Instruction.Account right = buy.accounts().get(i);
            cases.put(
                    "wrong account " + i,
                    List.of(create, with(buy, i, new Instruction.Account(nobody, right.writable(), false))));
            cases.put("read-only account " + i, List.of(create, with(buy, i, Instruction.readonly(right.address()))));
        }
        cases.put(
                "another coin's curve",
                List.of(create, with(buy, coin.cashback() ? 10 : 5, Instruction.writable(other.bondingCurve()))));
        cases.put(
                "fee recipient",
                List.of(
                        create,
                        PumpInstructions.trade(
                                variant,
                                coin,
                                user,
                                new FeeSchedule.Recipients(nobody, recipients.buyback()),
                                SOL,
                                1)));
        cases.put(
                "buyback recipient",
                List.of(
                        create,
                        PumpInstructions.trade(
                                variant, coin, user, new FeeSchedule.Recipients(recipients.fee(), nobody), SOL, 1)));
        cases.put("largest budget", List.of(create, PumpInstructions.trade(variant, coin, user, recipients, -1, 1)));
        cases.put("no token account", List.of(buy));
        cases.put("unknown coin", List.of(PumpInstructions.createTokenAccount(user, unseen), buy));
        cases.put(
                "too few accounts",
                List.of(create, new Instruction(Pump.PROGRAM, buy.accounts().subList(0, 16), buy.data())));
        cases.put(
                "short data",
                List.of(create, new Instruction(Pump.PROGRAM, buy.accounts(), Arrays.copyOf(buy.data(), 20))));
        cases.put("unknown instruction", List.of(create, new Instruction(Pump.PROGRAM, buy.accounts(), new byte[24])));

        Map<String, String> real = new TreeMap<>();
        Map<String, String> simulated = new TreeMap<>();
        cases.forEach((name, instructions) -> {
            SignedMessage transaction = unsigned(user, instructions);
            real.put(name, outcome(bed.simulate(WireFormat.write(transaction)).result()));
            simulated.put(name, outcome(new SimulatedBank(ledger, curves).simulate(transaction, false)));
        });
        assertThat(simulated).containsAllEntriesOf(real);
    }

    private static Instruction with(Instruction instruction, int position, Instruction.Account account) {
        List<Instruction.Account> accounts = new ArrayList<>(instruction.accounts());
        accounts.set(position, account);
        return new Instruction(instruction.program(), accounts, instruction.data());
    }

    /** Gives both ledgers the trade's curve, fees and trader. */
    private void arrange(RandomTrade trade, Address user) {
        Curve curve = trade.curve();
        Coin coin = curve.coin();
        curves.put(curve);
        SubscribeUpdateAccountInfo real = bed.account(coin.bondingCurve());
        int length = real.getData().size();
        bed.setAccount(real.toBuilder()
                .setData(curve.account().getData().substring(0, length))
                .setLamports(ProgramSettings.rent(length) + curve.realQuote() + curve.unclaimedCreatorFee())
                .build());
        long inVault = Coin.STANDARD_SUPPLY
                - coin.opening().realToken()
                + curve.reserves().realToken();
        bed.edit(
                PumpInstructions.tokenAccount(coin.bondingCurve(), coin),
                data -> data.putLong(TokenAccount.AMOUNT_AT, inVault));
        editBoth(Pump.GLOBAL, data -> data.putLong(MIGRATION_FEE_AT, trade.migrationFee()));
        editBoth(Pump.FEE_CONFIG, data -> {
            data.put(FEE_TIERS_AT, new byte[data.capacity() - FEE_TIERS_AT]);
            data.position(FEE_TIERS_AT).putInt(trade.tiers().size());
            for (FeeConfig.Tier tier : trade.tiers()) {
                FeeConfig.Fees fees = tier.fees();
                data.putLong(tier.marketCapLamportsThreshold().longValueExact()).putLong(0);
                data.putLong(fees.lpFeeBps()).putLong(fees.protocolFeeBps()).putLong(fees.creatorFeeBps());
            }
        });
        if (trade.held() >= 0) {
            editBoth(
                    PumpInstructions.tokenAccount(user, coin),
                    data -> data.putLong(TokenAccount.AMOUNT_AT, trade.held()));
        }
        bed.fund(user, trade.lamports());
        ledger.setBalance(user, trade.lamports());
    }

    private void editBoth(Address address, Consumer<ByteBuffer> change) {
        SubscribeUpdateAccountInfo account = TestBed.edited(bed.account(address), change);
        bed.setAccount(account);
        ledger.store(account);
    }

    private SignedMessage transaction(RandomTrade trade, Address user, FeeSchedule feeSchedule) {
        Coin coin = trade.curve().coin();
        Instruction call = PumpInstructions.trade(
                trade.variant(), coin, user, feeSchedule.recipients(coin), trade.amount(), trade.limit());
        if (trade.partialFill()) {
            call = new Instruction(
                    call.program(),
                    call.accounts(),
                    new ByteWriter().bytes(call.data()).bool(true).toBytes());
        }
        return unsigned(user, List.of(PumpInstructions.createTokenAccount(user, coin), call));
    }

    private SignedMessage unsigned(Address user, List<Instruction> instructions) {
        return new SignedMessage(List.of(new byte[64]), Message.compile(user, instructions, bed.blockhash()));
    }

    private static String outcome(DryRun.Result result) {
        if (result.refusal() != null) {
            return result.refusal();
        }
        InstructionError failure = result.failure();
        return failure == null ? "ok" : failure.kind() + " " + failure.code() + " in instruction " + result.index();
    }

    private static List<byte[]> events(List<String> logs) {
        return logs.stream()
                .filter(line -> line.startsWith(EVENT))
                .map(line -> Base64.getDecoder().decode(line.substring(EVENT.length())))
                .toList();
    }

    /** The simulator's layouts are newer than the programs', so they may end in more fields. Those must be 0. */
    private static void assertSameEvents(List<byte[]> simulated, List<byte[]> real) {
        assertThat(simulated.size()).as("events").isEqualTo(real.size());
        for (int i = 0; i < real.size(); i++) {
            byte[] padded = Arrays.copyOf(real.get(i), Math.max(real.get(i).length, simulated.get(i).length));
            assertThat(Arrays.mismatch(simulated.get(i), padded))
                    .as("the first byte that differs in event %d", i)
                    .isEqualTo(-1);
        }
    }

    /** Compares the wallet's changes with what Harrier expects of the trades that it makes itself, on paper or signed. */
    private static void assertQuoted(RandomTrade trade, Address user, FeeSchedule feeSchedule, Execution real) {
        Coin coin = trade.curve().coin();
        Reserves reserves = trade.curve().reserves();
        Variant variant = trade.variant();
        FeeRates rates = feeSchedule.rates(coin, reserves, false);
        Address tokenAccount = PumpInstructions.tokenAccount(user, coin);
        long tokens = real.tokensChange(tokenAccount);
        long rent = trade.held() >= 0 ? 0 : real.lamportsChange(tokenAccount) + TestBed.VOLUME_ACCOUNT_RENT;
        long paid = -real.lamportsChange(user) - real.networkFee() - rent;

        if (!variant.isBuy() && real.succeeded()) {
            assertThat(-tokens).as("tokens sold").isEqualTo(trade.amount());
            assertThat(-paid)
                    .as("proceeds")
                    .isEqualTo(Quote.sellTokens(reserves, rates, trade.amount()).proceeds());
        }
        if (!variant.isBuy()
                && trade.amount() <= trade.held()
                && trade.lamports() == RandomTrade.PLENTY
                && variant.isV3() != coin.cashback()
                && trade.limit() >= 0) {
            assertThat(new SellOrder(trade.amount(), 0, trade.limit()).fill(reserves, rates) != null)
                    .as("sells")
                    .isEqualTo(real.succeeded());
        }
        boolean ours = variant.isV3() != coin.cashback()
                && !trade.partialFill()
                && (variant.spendsBudget() || !coin.spillsOver() || trade.amount() <= reserves.realToken());
        if (variant.isBuy() && ours && (real.succeeded() || trade.lamports() == RandomTrade.PLENTY)) {
            BuyOrder order = variant.spendsBudget()
                    ? BuyOrder.ofBudget(trade.amount(), trade.limit())
                    : new BuyOrder(BuyOrder.Kind.EXACT_TOKENS, trade.limit(), trade.amount(), trade.amount());
            Quote fill = order.fill(coin, reserves, rates, trade.migrationFee());
            assertThat(fill != null).as("fills").isEqualTo(real.succeeded());
            if (fill != null) {
                assertThat(fill.tokens()).as("tokens bought").isEqualTo(tokens);
                assertThat(fill.cost()).as("cost").isEqualTo(paid);
            }
        }
    }
}
