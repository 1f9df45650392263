package dev.harrier.core.pump.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.solana.internal.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The amounts are those of the real program, for 20 SOL after a stranger has spent 75. */
class BuyOrderTest {
    private static final long SOL = 1_000_000_000;
    private static final FeeRates RATES = new FeeRates(95, 30);
    private static final long MIGRATION_FEE = FuturePool.STANDARD_MIGRATION_FEE;
    private static final Reserves LATE = afterBuy(Reserves.STANDARD, 75 * SOL);

    private static Reserves afterBuy(Reserves curve, long budget) {
        Quote quote = Quote.buyWithBudget(curve, RATES, budget);
        return curve.moved(-quote.tokens(), quote.net());
    }

    private static Coin coin(boolean mayhem, boolean cashback) {
        return new Coin(
                Pump.GLOBAL,
                Pump.GLOBAL,
                Programs.TOKEN,
                Programs.ZERO,
                Pump.GLOBAL,
                mayhem,
                cashback,
                0,
                Coin.STANDARD_SUPPLY);
    }

    private static BuyOrder order(Coin coin, Reserves curve) {
        return BuyOrder.of(coin, curve, RATES, MIGRATION_FEE, 20 * SOL, 500);
    }

    @Test
    void aPlainCoinIsQuotedPastTheEndOfItsCurve() {
        assertThat(order(coin(false, false), LATE))
                .isEqualTo(
                        new BuyOrder(BuyOrder.Kind.EXACT_BUDGET, 20 * SOL, 48_855_159_672_413L, 46_412_401_688_792L));
    }

    @Test
    void theQuoteIsTheSameWithoutTheRealReserves() {
        Reserves recorded = new Reserves(LATE.virtualToken(), LATE.virtualQuote(), LATE.realToken());
        assertThat(order(coin(false, false), recorded)).isEqualTo(order(coin(false, false), LATE));
    }

    @Test
    void fullSlippageStillAsksForOneTokenBecauseTheProgramRefusesAMinimumOfNone() {
        assertThat(BuyOrder.of(coin(false, false), LATE, RATES, MIGRATION_FEE, SOL, 10_000)
                        .minTokensOut())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"true,false", "false,true"})
    void otherCoinsAreBoughtOutWholeOrNotAtAll(boolean mayhem, boolean cashback) {
        Coin coin = coin(mayhem, cashback);
        BuyOrder order = order(coin, LATE);

        assertThat(order.kind()).isEqualTo(BuyOrder.Kind.EXACT_TOKENS);
        assertThat(order.minTokensOut()).isEqualTo(order.tokensOut()).isEqualTo(29_398_932_390_506L);
        assertThat(order.fill(coin, LATE, RATES, MIGRATION_FEE).cost()).isEqualTo(order.spend());
        assertThat(order.fill(coin, afterBuy(LATE, 8 * SOL), RATES, MIGRATION_FEE))
                .isNull();
        assertThat(order.fill(coin, afterBuy(Reserves.STANDARD, 70 * SOL), RATES, MIGRATION_FEE)
                        .cost())
                .isLessThan(order.spend());
    }
}
