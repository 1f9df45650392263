package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pump.internal.SellTemplate;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Tip;
import dev.harrier.core.solana.internal.TipService;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The programs search for the bump of each address that they derive, so what a buy uses depends on the mint and the
 * wallet. Each buy here is a new wallet's first, and the last of its curve, which are the dearest.
 */
class ComputeLimitsTest {
    private static final int CASHBACK_FLAG_AT = 82;

    @ParameterizedTest
    @CsvSource({"TOKEN_2022,500", "TOKEN,100"})
    void theWorstOfManyMintsLeavesRoomUnderTheLimit(CoinKind kind, int mints) throws IOException {
        Map<Integer, Long> mostByLimit = new TreeMap<>();
        try (TestBed bed = TestBed.start()) {
            FeeSchedule feeSchedule = bed.feeSchedule();
            for (int i = 0; i < mints; i++) {
                Coin coin = bed.launch("Coin", kind);
                Address wallet = bed.wallet(200 * SOL).address();
                mostByLimit.merge(
                        BuyTemplate.computeUnits(coin), unitsToBuyOut(bed, feeSchedule, coin, wallet), Math::max);
                if (kind == CoinKind.TOKEN_2022) {
                    bed.edit(coin.bondingCurve(), curve -> curve.put(CASHBACK_FLAG_AT, (byte) 1));
                    Coin cashback = new Coin(
                            coin.mint(),
                            coin.bondingCurve(),
                            coin.tokenProgram(),
                            coin.quoteMint(),
                            coin.creator(),
                            false,
                            true,
                            0,
                            coin.supply());
                    mostByLimit.merge(
                            BuyTemplate.computeUnits(cashback),
                            unitsToBuyOut(bed, feeSchedule, cashback, wallet),
                            Math::max);
                }
            }
        }
        System.out.println("The most compute units on " + kind + ", by limit: " + mostByLimit);
        mostByLimit.forEach((limit, most) -> assertThat(most).isLessThan(limit * 9L / 10));
    }

    /** Each sale is tipped, closes the token account, and is the wallet's first in the pool. */
    @ParameterizedTest
    @CsvSource({"TOKEN_2022,30", "CASHBACK,30", "TOKEN,10", "MAYHEM,10"})
    void soDoesTheWorstSale(CoinKind kind, int mints) throws IOException {
        Tip tip = new Tip(SOL / 1000, TipService.JITO.accounts().get(0));
        long onCurve = 0;
        long inPool = 0;
        try (TestBed bed = TestBed.start()) {
            for (int i = 0; i < Integer.getInteger("harrier.mints", mints); i++) {
                Coin coin = bed.launch("Coin", kind);
                Address wallet = bed.buy(coin, SOL).address();
                SellOrder all = new SellOrder(bed.tokens(wallet, coin), 0, 1);
                onCurve =
                        Math.max(onCurve, units(bed, SellTemplate.onCurve(coin, wallet, bed.feeSchedule(), tip), all));
                bed.buyOut(coin);
                bed.migrate(coin);
                inPool = Math.max(inPool, units(bed, PoolSale.template(coin, wallet, bed.poolFees(), tip), all));
                assertThat(onCurve).isLessThan(SellTemplate.computeUnits(coin) * 9L / 10);
                assertThat(inPool).isLessThan(PoolSale.computeUnits(coin) * 9L / 10);
            }
        }
        System.out.println("The most compute units of a sale of " + kind + ": " + onCurve + ", in its pool " + inPool);
    }

    private static long units(TestBed bed, SellTemplate template, SellOrder order) {
        return bed.simulate(template.fill(bed.blockhash(), 100_000, order, true))
                .orThrow()
                .units();
    }

    private static long unitsToBuyOut(TestBed bed, FeeSchedule feeSchedule, Coin coin, Address wallet) {
        FeeRates rates = feeSchedule.rates(coin, coin.opening(), false);
        BuyOrder order =
                BuyOrder.of(coin, coin.opening(), rates, feeSchedule.global().poolMigrationFee(), 100 * SOL, 500);
        return bed.simulate(new BuyTemplate(coin, wallet, feeSchedule).fill(bed.blockhash(), 100_000, order))
                .orThrow()
                .units();
    }
}
