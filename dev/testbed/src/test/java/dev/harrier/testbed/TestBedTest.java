package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Programs;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TestBedTest {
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

    @ParameterizedTest
    @EnumSource
    void everyKindOfCoinIsLaunchedBoughtAndSold(CoinKind kind) {
        Coin coin = bed.launch("Coin", kind);
        Keypair holder = bed.buy(coin, SOL / 10);
        long tokens = bed.tokens(holder.address(), coin);
        Execution sale = bed.sell(coin, holder, tokens).orThrow();

        assertThat(tokens).isEqualTo(3_520_918_711_316L);
        assertThat(bed.tokens(holder.address(), coin)).isZero();
        assertThat(sale.events())
                .singleElement()
                .satisfies(event -> assertThat(((TradeEvent) event).reserves())
                        .isEqualTo(bed.curve(coin).reserves()));
        BondingCurve curve = bed.curve(coin);
        assertThat(curve.isMayhemMode()).isEqualTo(kind == CoinKind.MAYHEM);
        assertThat(curve.isCashbackCoin()).isEqualTo(kind == CoinKind.CASHBACK);
        assertThat(curve.isHolderReward()).isEqualTo(kind == CoinKind.HOLDER_REWARD);
    }

    @ParameterizedTest
    @EnumSource(names = {"TOKEN", "TOKEN_2022"})
    void aCompleteCurveBecomesThePoolThatWasQuotedAndIsSoldThere(CoinKind kind) {
        Coin coin = bed.launch("Coin", kind);
        FuturePool quoted = FuturePool.of(coin, bed.curve(coin).reserves(), FuturePool.STANDARD_MIGRATION_FEE);
        Keypair holder = bed.buy(coin, 100 * SOL);
        long tokens = bed.tokens(holder.address(), coin);
        assertThat(bed.sell(coin, holder, tokens).errorCode()).isEqualTo(6005);

        bed.migrate(coin);
        assertThat(bed.tokens(PumpInstructions.pool(coin), coin))
                .isEqualTo(quoted.tokens() - (tokens - Reserves.STANDARD.realToken()));
        Execution sale = bed.sellInPool(coin, holder, tokens / 100).orThrow();
        assertThat(sale.tokensChange(PumpInstructions.wrappedSol(holder.address())))
                .isBetween(3 * SOL, 5 * SOL);
    }

    @Test
    void aTransactionNeedsItsSignatureAndARecentBlockhashAndIsExecutedOnce() {
        Coin coin = bed.launch("Coin", CoinKind.TOKEN_2022);
        Keypair buyer = bed.wallet(SOL);
        BuyTemplate template = new BuyTemplate(coin, buyer.address(), bed.feeSchedule());
        byte[] stale = template.fill(Programs.USDC, 0, BuyOrder.ofBudget(1_000, 1));
        BuyTemplate.sign(stale, buyer);
        byte[] buy = template.fill(bed.blockhash(), 0, BuyOrder.ofBudget(1_000, 1));

        assertThat(bed.execute(stale).error()).isEqualTo("BlockhashNotFound");
        assertThat(bed.execute(buy).error()).isEqualTo("SignatureFailure");
        assertThat(bed.lamports(buyer.address())).isEqualTo(SOL);
        BuyTemplate.sign(buy, buyer);
        assertThat(bed.execute(buy).orThrow().networkFee()).isEqualTo(5_000);
        assertThat(bed.execute(buy).error()).isEqualTo("AlreadyProcessed");
    }

    @Test
    void aCoinCanBeHandedToANewCreator() {
        Coin coin = bed.launch("Coin", CoinKind.TOKEN_2022);
        assertThat(bed.changeCreator(coin).creator()).isNotEqualTo(coin.creator());
    }
}
