package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.pump.internal.BuyErrors;
import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.program.DryRun;
import dev.harrier.simulator.internal.program.Trades;
import dev.harrier.simulator.internal.program.Variant;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Brings about each cause that {@link BuyErrors} gives, and looks at what the programs then return. */
class ErrorsTest {
    private static TestBed bed;

    @BeforeAll
    static void start() throws IOException {
        bed = TestBed.start();
    }

    @AfterAll
    static void stop() {
        if (bed != null) {
            bed.close();
        }
    }

    @Test
    void everyErrorInTheIdlHasItsName() throws IOException {
        JsonNode errors = new ObjectMapper()
                .readTree(PumpCrate.folder().resolve("idls/pump.json").toFile())
                .get("errors");
        assertThat(errors)
                .hasSizeGreaterThan(100)
                .allSatisfy(error -> assertThat(BuyErrors.name(error.get("code").asLong()))
                        .isEqualTo(error.get("name").asText()));
    }

    @Test
    void strangersWhoTradeFirst() {
        Coin plain = bed.launch("Plain", CoinKind.TOKEN_2022);
        byte[] buy = buy(plain, 100 * SOL, SOL);
        bed.buy(plain, 10 * SOL);
        assertCause(bed.simulate(buy), "price moved");
        bed.buy(plain, 100 * SOL);
        assertCause(bed.simulate(buy), "graduated");

        Coin mayhem = bed.launch("Mayhem", CoinKind.MAYHEM);
        byte[] buyOut = buy(mayhem, 100 * SOL, 90 * SOL);
        bed.edit(mayhem.bondingCurve(), curve -> curve.putLong(16, 31 * SOL));
        assertCause(bed.simulate(buyOut), "now cost more");
        bed.buy(mayhem, SOL);
        assertCause(bed.simulate(buyOut), "someone bought first");
    }

    @Test
    void poorWallets() {
        Coin coin = bed.launch("Coin", CoinKind.TOKEN_2022);
        long all = SOL + 5_000 + Trades.TOKEN_ACCOUNT_RENT + TestBed.VOLUME_ACCOUNT_RENT;
        assertCause(bed.simulate(buy(coin, 0, SOL)), "no SOL at all");
        assertCause(bed.simulate(buy(coin, 4_999, SOL)), "cannot pay");
        assertCause(bed.simulate(buy(coin, 1_000_000, SOL)), "cannot pay");
        assertCause(bed.simulate(buy(coin, all - 2, SOL)), "cannot pay");
        assertCause(bed.simulate(buy(coin, all + 600_000, SOL)), "must keep");
        assertCause(bed.simulate(buy(coin, SOL, 1)), "budget is too small");
        bed.simulate(buy(coin, all + 650_240, SOL)).orThrow();
    }

    @Test
    void aCoinThatIsNotAsTheBuyExpects() {
        Coin plain = bed.launch("Plain", CoinKind.TOKEN_2022);
        byte[] buy = buy(plain, 2 * SOL, SOL);
        bed.edit(plain.bondingCurve(), curve -> curve.put(82, (byte) 1));
        assertCause(bed.simulate(buy), "does not suit");
        bed.fund(plain.mint(), 0);
        assertCause(bed.simulate(buy), "has not seen the coin");

        Coin cashback = bed.launch("Cashback", CoinKind.CASHBACK);
        byte[] toTheOldCreator = buy(cashback, 2 * SOL, SOL);
        bed.changeCreator(cashback);
        assertCause(bed.simulate(toTheOldCreator), "creator has changed");
    }

    @Test
    void badlyBuiltBuys() {
        Coin coin = bed.launch("Coin", CoinKind.TOKEN_2022);
        Keypair wallet = bed.wallet(10 * SOL);
        Address user = wallet.address();
        FeeSchedule.Recipients right = bed.feeSchedule().recipients(coin);
        Instruction create = PumpInstructions.createTokenAccount(user, coin);
        Instruction buy = PumpInstructions.trade(Variant.BUY_V3, coin, user, right, SOL, 1);
        Map<Instruction, String> causes = Map.of(
                PumpInstructions.trade(Variant.BUY_V3, coin, user, right, SOL, 0),
                "minimum is 0",
                PumpInstructions.trade(
                        Variant.BUY_V2,
                        coin,
                        user,
                        new FeeSchedule.Recipients(Pump.MINT_AUTHORITY, right.buyback()),
                        SOL,
                        1),
                "fee recipients",
                PumpInstructions.trade(
                        Variant.BUY_V3,
                        coin,
                        user,
                        new FeeSchedule.Recipients(right.fee(), Pump.MINT_AUTHORITY),
                        SOL,
                        1),
                "fee recipients",
                new Instruction(Pump.PROGRAM, buy.accounts().subList(0, 16), buy.data()),
                "accounts that a buy needs",
                new Instruction(Pump.PROGRAM, buy.accounts(), new byte[24]),
                "buy instructions");
        causes.forEach((call, cause) -> assertCause(bed.execute(List.of(create, call), wallet), cause));
        for (int units = 10_000; units <= 60_000; units += 10_000) {
            Message starved =
                    Message.compile(user, List.of(Programs.computeUnitLimit(units), create, buy), bed.blockhash());
            assertCause(
                    bed.simulate(WireFormat.write(new SignedMessage(List.of(new byte[64]), starved))), "compute units");
        }
    }

    @Test
    void sales() {
        Coin coin = bed.launch("Coin", CoinKind.MAYHEM);
        Keypair holder = bed.buy(coin, SOL);
        long tokens = bed.tokens(holder.address(), coin);
        assertCause(bed.sell(coin, holder, 0), "no tokens");
        assertCause(bed.sell(coin, holder, tokens + 1), "holds fewer");
        bed.edit(coin.bondingCurve(), curve -> curve.putLong(16, 60 * SOL));
        assertCause(bed.sell(coin, holder, tokens), "more than the SOL in the curve");
    }

    /** Harrier's buy for a new wallet, quoted on the curve as it is now. */
    private static byte[] buy(Coin coin, long lamports, long budget) {
        FeeSchedule feeSchedule = bed.feeSchedule();
        Reserves curve = bed.curve(coin).reserves();
        BuyOrder order = BuyOrder.of(
                coin,
                curve,
                feeSchedule.rates(coin, curve, false),
                feeSchedule.global().poolMigrationFee(),
                budget,
                500);
        return new BuyTemplate(coin, bed.wallet(lamports).address(), feeSchedule).fill(bed.blockhash(), 0, order);
    }

    private static void assertCause(Execution failed, String cause) {
        assertThat(failed.succeeded()).as(cause).isFalse();
        DryRun.Result result = failed.result();
        String name = failed.errorCode() >= 0
                ? BuyErrors.name(failed.errorCode())
                : result.failure() != null ? result.failure().kind() : result.refusal();
        assertThat(name).as(failed.error()).isNotNull();
        assertThat(BuyErrors.usualCause(name)).as(failed.error()).contains(cause);
    }
}
