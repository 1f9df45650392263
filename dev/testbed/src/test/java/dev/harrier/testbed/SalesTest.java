package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.pump.Curve;
import dev.harrier.core.pump.PumpProgram;
import dev.harrier.core.pump.SellQuote;
import dev.harrier.core.pump.internal.BuyErrors;
import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pump.internal.SellTemplate;
import dev.harrier.core.pumpswap.internal.Migration;
import dev.harrier.core.pumpswap.internal.PoolErrors;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.pumpswap.internal.PoolTrade;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Tip;
import dev.harrier.core.solana.internal.TipService;
import dev.harrier.core.solana.internal.TransactionTemplate;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.TokenAccount;
import java.io.IOException;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Harrier's own signed sales, executed by the real programs, and held to the wallet's change. */
class SalesTest {
    private static final long PRICE = 100_000;
    private static final Tip TIP =
            new Tip(1_000_000, TipService.HELIUS.accounts().get(3));

    private static TestBed bed;

    @BeforeAll
    static void start() throws IOException {
        bed = TestBed.start();
        bed.fund(TIP.recipient(), SOL);
    }

    @AfterAll
    static void stop() {
        if (bed != null) {
            bed.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTippedRoundTripOnTheCurveCostsWhatWasQuoted(CoinKind kind) {
        Coin coin = bed.launch("Coin", kind);
        bed.buy(coin, SOL);
        Keypair wallet = bed.wallet(5 * SOL);
        Address user = wallet.address();
        BuyOrder order = BuyOrder.of(coin, curve(coin), rates(coin), 0, SOL, 0);
        BuyTemplate buy = new BuyTemplate(coin, user, bed.feeSchedule(), TIP);
        Execution bought = send(buy.fill(bed.blockhash(), PRICE, order), wallet).orThrow();
        assertThat(bought.lamportsChange(TIP.recipient())).isEqualTo(TIP.lamports());
        assertThat(bed.tokens(user, coin)).isEqualTo(order.tokensOut());
        SellTemplate template = SellTemplate.onCurve(coin, user, bed.feeSchedule(), TIP);
        long costs = networkFee(SellTemplate.computeUnits(coin)) + TIP.lamports();

        bed.buy(coin, 7 * SOL);
        SellOrder part = SellOrder.of(curve(coin), rates(coin), order.tokensOut() / 3, 0);
        assertThat(sell(template, part, false, wallet).orThrow().lamportsChange(user))
                .isEqualTo(part.lamportsOut() - costs);

        long rent = bed.lamports(buy.tokenAccount());
        SellOrder rest = SellOrder.of(curve(coin), rates(coin), bed.tokens(user, coin), 0);
        assertThat(sell(template, rest, true, wallet).orThrow().lamportsChange(user))
                .isEqualTo(rest.lamportsOut() - costs + rent);
        assertThat(bed.lamports(buy.tokenAccount())).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"MAYHEM", "CASHBACK", "TOKEN"})
    void aSaleIsCappedAtTheLastTokenThatTheCurveCanPayFor(CoinKind kind) {
        Coin coin = bed.launch("Coin", kind);
        Keypair wallet = bed.buy(coin, SOL / 10);
        long held = bed.tokens(wallet.address(), coin);
        bed.edit(coin.bondingCurve(), curve -> curve.putLong(16, 77 * SOL));
        SellTemplate template = SellTemplate.onCurve(coin, wallet.address(), bed.feeSchedule(), null);
        SellOrder capped = SellOrder.of(curve(coin), rates(coin), held, 0);
        SellOrder oneMore = new SellOrder(capped.tokens() + 1, 0, 0);

        assertThat(capped.tokens()).isLessThan(held / 2);
        assertThat(oneMore.fill(curve(coin), rates(coin))).isNull();
        assertThat(sell(template, oneMore, false, wallet).errorCode()).isEqualTo(6024);
        assertThat(BuyErrors.usualCause(
                        BuyErrors.name(sell(template, capped, true, wallet).errorCode())))
                .contains("cannot be closed");
        assertThat(sell(template, capped, false, wallet).orThrow().lamportsChange(wallet.address()))
                .isEqualTo(capped.lamportsOut() - networkFee(SellTemplate.computeUnits(coin)));
        assertThat(curve(coin).realQuote()).isZero();
    }

    @Test
    void thePublicQuoteSellsWhatTheCurveCanPayFor() {
        Coin coin = bed.launch("Coin", CoinKind.MAYHEM);
        PumpProgram pump = PumpProgram.decode(data(Pump.GLOBAL), data(Pump.FEE_CONFIG));
        Supplier<Curve> curve = () -> Curve.decode(coin.mint(), coin.tokenProgram(), data(coin.bondingCurve()));
        assertThatThrownBy(() -> pump.quoteSell(curve.get(), SOL, 0)).hasMessageContaining("holds no SOL");
        Keypair wallet = bed.buy(coin, SOL);
        long held = bed.tokens(wallet.address(), coin);
        assertThatThrownBy(() -> pump.quoteSell(curve.get(), 0, 0)).hasMessageContaining("above 0");
        assertThatThrownBy(() -> pump.quoteSell(curve.get(), 1, 0)).hasMessageContaining("its fees");
        assertThat(pump.quoteSell(curve.get(), held, 0).tokens()).isEqualTo(held);

        bed.edit(coin.bondingCurve(), account -> account.putLong(16, 60 * SOL));
        SellQuote quote = pump.quoteSell(curve.get(), held, 100);
        assertThat(quote.tokens()).isLessThan(held);
        assertThat(quote.minLamportsOut()).isEqualTo(quote.lamportsOut() * 99 / 100);
        assertThat(bed.execute(quote.signed(wallet, bed.blockhash(), 0, false))
                        .orThrow()
                        .lamportsChange(wallet.address()))
                .isEqualTo(quote.lamportsOut() - 5_000);
    }

    @Test
    void aSaleThatAStrangerGetsAheadOfPaysItsNetworkFeeAndNoTip() {
        Coin coin = bed.launch("Coin", CoinKind.TOKEN_2022);
        Keypair stranger = bed.buy(coin, 5 * SOL);
        Keypair wallet = bed.buy(coin, SOL);
        SellOrder order = SellOrder.of(curve(coin), rates(coin), bed.tokens(wallet.address(), coin), 500);
        bed.sell(coin, stranger, bed.tokens(stranger.address(), coin)).orThrow();

        Execution failed =
                sell(SellTemplate.onCurve(coin, wallet.address(), bed.feeSchedule(), TIP), order, true, wallet);
        assertThat(order.fill(curve(coin), rates(coin))).isNull();
        assertThat(BuyErrors.name(failed.errorCode())).isEqualTo("TooLittleSolReceived");
        assertThat(failed.lamportsChange(wallet.address())).isEqualTo(-networkFee(SellTemplate.V3_COMPUTE_UNITS));
    }

    @ParameterizedTest
    @EnumSource
    void aCoinIsSoldInItsPoolFromWhatTheEventsShow(CoinKind kind) {
        Coin launched = bed.launch("Coin", kind);
        Keypair wallet = bed.buy(launched, SOL);
        Address user = wallet.address();
        long held = bed.tokens(user, launched);
        bed.buyOut(launched);
        assertThat(Quote.mostSellable(curve(launched))).isZero();

        Migration migration = (Migration) bed.migrate(launched).poolEvents().get(0);
        assertThat(migration.reserves().boost() > 0).isEqualTo(kind != CoinKind.MAYHEM);
        assertThat(migration.pool()).isEqualTo(PumpSwap.pool(launched.mint()));
        assertThat(new Migration(migration.created(), null, null).reserves())
                .as("from a log that was cut")
                .isEqualTo(migration.reserves());
        Coin coin = launched.withCreator(migration.coinCreator());
        PoolFeeSchedule fees = bed.poolFees();
        SellTemplate template = PoolSale.template(coin, user, fees, TIP);
        long costs = networkFee(PoolSale.computeUnits(coin)) + TIP.lamports();

        PoolReserves pool = migration.reserves();
        SellOrder part =
                PoolQuote.sellAtMost(pool, fees.rates(coin, pool), held / 3).order(0);
        Execution first = sell(template, part, false, wallet).orThrow();
        assertThat(part.lamportsOut() - costs - first.lamportsChange(user))
                .as("rent")
                .isEqualTo(TestBed.VOLUME_ACCOUNT_RENT + (coin.cashback() ? 2 * ProgramSettings.rent(165) : 0));

        Keypair stranger = bed.wallet(40 * SOL);
        Execution bought = bed.buyInPool(coin, stranger, 30 * SOL).orThrow();
        PoolTrade buy = (PoolTrade) bought.poolEvents().get(0);
        assertThat(buy.quoteAmount() + TokenAccount.amount(bed.account(PumpSwap.wrappedSol(stranger.address()))))
                .isEqualTo(30 * SOL);
        assertThat(buy.tokens()).isEqualTo(bed.tokens(stranger.address(), coin));
        pool = buy.reserves().following(pool);
        assertThat(pool).isEqualTo(bed.poolReserves(coin));

        Address tokenAccount = PumpInstructions.tokenAccount(user, coin);
        long rent = bed.lamports(tokenAccount);
        SellOrder rest = PoolQuote.sellAtMost(pool, fees.rates(coin, pool), held - held / 3)
                .order(0);
        assertThat(sell(template, rest, true, wallet).orThrow().lamportsChange(user))
                .isEqualTo(rest.lamportsOut() - costs + rent);
        assertThat(bed.lamports(tokenAccount)).isZero();
        assertThat(bed.lamports(PumpSwap.wrappedSol(user))).isZero();
    }

    @Test
    void everyErrorInPumpSwapsIdlHasItsName() throws IOException {
        JsonNode errors = new ObjectMapper()
                .readTree(PumpCrate.folder().resolve("idls/pump_amm.json").toFile())
                .get("errors");
        assertThat(errors)
                .hasSizeGreaterThan(80)
                .allSatisfy(
                        error -> assertThat(PoolErrors.name(error.get("code").asLong()))
                                .isEqualTo(error.get("name").asText()));
    }

    @Test
    void aSaleThatFailsInAPoolHasItsUsualCause() {
        Coin coin = bed.launch("Coin", CoinKind.TOKEN_2022);
        Keypair wallet = bed.buy(coin, SOL);
        long held = bed.tokens(wallet.address(), coin);
        SellTemplate template = PoolSale.template(coin, wallet.address(), bed.poolFees(), null);
        SellOrder all = new SellOrder(held, 0, 0);
        bed.buyOut(coin);
        assertCause(sell(template, all, true, wallet), "no pool yet");
        bed.migrate(coin);

        assertCause(sell(template, new SellOrder(held, 0, 100 * SOL), true, wallet), "price moved");
        assertCause(sell(template, SellOrder.NOTHING, false, wallet), "no tokens");
        assertCause(sell(template, new SellOrder(3_000, 0, 0), false, wallet), "less than its fees");
        assertCause(sell(template, new SellOrder(held + 1, 0, 0), false, wallet), "holds fewer");
        assertCause(sell(template, new SellOrder(held - 1, 0, 0), true, wallet), "cannot be closed");
        Address pool = PumpSwap.pool(coin.mint());
        bed.edit(PumpSwap.GLOBAL_CONFIG, config -> config.put(56, (byte) 0xff));
        Execution disabled = sell(template, all, true, wallet);
        bed.edit(PumpSwap.GLOBAL_CONFIG, config -> config.put(56, (byte) 0));
        assertCause(disabled, "switched sales off");
        bed.edit(pool, account -> account.putLong(245, 5_000 * SOL));
        assertCause(sell(template, all, true, wallet), "more than the SOL in the pool");
        bed.edit(pool, account -> account.put(244, (byte) 1));
        assertCause(sell(template, all, true, wallet), "does not suit");
    }

    private static void assertCause(Execution failed, String cause) {
        String name = PoolErrors.name(failed.errorCode());
        assertThat(name).as(cause + ": " + failed.error()).isNotNull();
        assertThat(PoolErrors.usualCause(name)).as(failed.error()).contains(cause);
    }

    private static byte[] data(Address account) {
        return bed.account(account).getData().toByteArray();
    }

    private static Reserves curve(Coin coin) {
        return bed.curve(coin).reserves();
    }

    private static FeeRates rates(Coin coin) {
        return bed.feeSchedule().rates(coin, curve(coin), false);
    }

    private static long networkFee(int units) {
        return 5_000 + units * PRICE / 1_000_000;
    }

    private static Execution sell(SellTemplate template, SellOrder order, boolean close, Keypair wallet) {
        bed.nextSlot();
        return send(template.fill(bed.blockhash(), PRICE, order, close), wallet);
    }

    private static Execution send(byte[] transaction, Keypair wallet) {
        TransactionTemplate.sign(transaction, wallet);
        return bed.execute(transaction);
    }
}
