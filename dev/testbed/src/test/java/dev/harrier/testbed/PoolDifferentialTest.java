package dev.harrier.testbed;

import static dev.harrier.testbed.TestBed.SOL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pumpswap.internal.BuyEvent;
import dev.harrier.core.pumpswap.internal.Migration;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.pumpswap.internal.PoolTrade;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.pumpswap.internal.SellEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.Invocation;
import dev.harrier.simulator.internal.program.PoolMigration;
import dev.harrier.simulator.internal.program.PoolSettings;
import dev.harrier.simulator.internal.program.PoolState;
import dev.harrier.simulator.internal.program.PoolSwap;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.TokenAccount;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives the same random sales, in pools of random reserves, to PumpSwap and to {@link PoolQuote}. */
class PoolDifferentialTest {
    /** For each kind of coin. {@code -Dharrier.trades} and {@code -Dharrier.seed} ask for others. */
    private static final int TRADES = Integer.getInteger("harrier.trades", 200);

    private static final long SEED = Long.getLong("harrier.seed", 1);
    private static final int COIN_CREATOR_AT = 211;
    private static final int VIRTUAL_QUOTE_AT = 245;
    private static final int FEES_WAITING_AT = 271;
    private static final long HELD = 1L << 60;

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
    @EnumSource(names = {"TOKEN", "TOKEN_2022", "CASHBACK", "MAYHEM"})
    void bothAgreeOnEveryAmountAndRefusal(CoinKind kind) {
        Random random = new Random(SEED * 100 + kind.name().hashCode());
        Coin launched = bed.launch("Coin", kind);
        Keypair holder = bed.buyOut(launched);
        Address user = holder.address();
        bed.migrate(launched);
        PoolFeeSchedule fees = bed.poolFees();
        // Opens the accounts that a wallet pays for once.
        Instruction sale = PoolSale.instruction(launched, user, fees.recipients(launched), new SellOrder(SOL, 0, 0));
        Instruction unwrap = Programs.closeTokenAccount(user, PumpSwap.wrappedSol(user), Programs.TOKEN);
        bed.execute(List.of(PumpInstructions.createWrappedSol(user, user), sale, unwrap), holder)
                .orThrow();
        setBalance(PumpInstructions.tokenAccount(user, launched), HELD);
        Map<Integer, Integer> outcomes = new TreeMap<>();

        for (int i = 0; i < TRADES; i++) {
            Coin coin =
                    random.nextInt(10) == 0 && !launched.cashback() ? launched.withCreator(Programs.ZERO) : launched;
            PoolReserves pool = arrange(random, coin);
            FeeConfig.Fees rates = fees.rates(coin, pool);
            long most = Math.min(PoolQuote.mostSellable(pool, rates), HELD - 1);
            long tokens = random.nextInt(4) == 0 ? most + random.nextInt(2) : anySize(random, 1, 2e15);
            long proceeds = PoolQuote.sellTokens(pool, rates, tokens).proceeds();
            SellOrder order =
                    new SellOrder(tokens, proceeds, random.nextInt(3) == 0 ? proceeds + random.nextInt(2) : 0);

            Execution real =
                    bed.simulate(PoolSale.template(coin, user, fees, null).fill(bed.blockhash(), 0, order, false));
            PoolQuote quote = PoolQuote.fill(order, pool, rates);
            String what = "sale " + i + ", " + order + " in " + pool + " at " + rates + ": " + real.error();
            boolean worthless = PoolQuote.sellTokens(pool, rates, tokens).net() == 0;
            assertThat(quote != null).as(what).isEqualTo(real.succeeded() && !worthless);
            if (quote != null) {
                assertThat(real.lamportsChange(user) + 5_000).as(what).isEqualTo(quote.proceeds());
                PoolTrade event = (PoolTrade) real.poolEvents().get(0);
                assertThat(event.quoteAmount()).as(what).isEqualTo(quote.proceeds());
                assertThat(event.reserves().following(pool)).as(what).isEqualTo(quote.after(pool));
            }
            outcomes.merge(real.errorCode(), 1, Integer::sum);
        }
        assertThat(outcomes.get(-1)).isGreaterThan(TRADES / 3);
        assertThat(outcomes).containsKey(6004);
        assertThat(outcomes.containsKey(6063)).as(outcomes.toString()).isEqualTo(!launched.mayhem());
    }

    @ParameterizedTest
    @EnumSource(names = {"TOKEN", "TOKEN_2022", "CASHBACK", "MAYHEM"})
    void theSimulatorsPoolHasTheProgramsEventsAndAccounts(CoinKind kind) {
        Coin coin = bed.launch("Coin", kind);
        Keypair trader = bed.buyOut(coin);
        Reserves complete = bed.curve(coin).reserves();
        PoolState pool = PoolState.of(new Curve(coin, complete, complete.realQuote(), 0));
        Migration migration = (Migration) bed.migrate(coin).poolEvents().get(0);
        assertThat(PoolSettings.FEES.feeConfig().feeTiers())
                .isEqualTo(bed.poolFees().feeConfig().feeTiers());
        List<String> log = Invocation.logs(
                List.of(new PoolMigration(
                                pool,
                                migration.completed().user(),
                                migration.created().timestamp())
                        .run()),
                0);
        assertThat(PoolEventScanner.all(new ParsedTransaction(null, 0, false, List.of(), log)))
                .containsExactly(migration);

        Random random = new Random(SEED);
        for (int i = 0; i < 12; i++) {
            boolean buy = i % 3 != 2;
            long amount = buy ? anySize(random, 1e8, 1e11) : anySize(random, 1e9, 1e14);
            PoolQuote quote =
                    buy ? pool.buyWithBudget(amount) : PoolQuote.sellTokens(pool.reserves(), pool.rates(), amount);
            Execution real =
                    (buy ? bed.buyInPool(coin, trader, amount) : bed.sellInPool(coin, trader, amount)).orThrow();
            PoolSwap swap = new PoolSwap(
                    buy,
                    trader.address(),
                    quote,
                    pool,
                    new FeeSchedule.Recipients(ProgramSettings.FEE_RECIPIENTS.get(0), Programs.USDC),
                    0);
            Span event = Span.of(swap.event());
            assertThat((PoolEvent) (buy ? BuyEvent.read(event) : SellEvent.read(event)))
                    .usingRecursiveComparison()
                    .withEqualsForType(Address::equals, Address.class)
                    .ignoringFields("timestamp", "userBaseTokenReserves", "userQuoteTokenReserves")
                    .isEqualTo(real.poolEvents().get(0));
            pool = swap.after();
            assertThat(pool.accounts())
                    .allSatisfy(account -> assertThat(account.getData().toByteArray())
                            .startsWith(bed.account(Keys.address(account.getPubkey()))
                                    .getData()
                                    .toByteArray()));
        }
    }

    /** Any market cap from a collapsed coin's to beyond the last fee tier, with fees that wait in the pool. */
    private static PoolReserves arrange(Random random, Coin coin) {
        Address pool = PumpSwap.pool(coin.mint());
        long boost = coin.mayhem() || random.nextInt(5) == 0 ? 0 : anySize(random, 1e10, 3e10);
        long protocolFees = random.nextBoolean() ? 0 : anySize(random, 1, 1e9);
        long creatorFees = random.nextBoolean() ? 0 : anySize(random, 1, 1e9);
        long virtual = boost - protocolFees - creatorFees;
        setCreator(coin);
        bed.edit(
                pool,
                data -> data.putLong(VIRTUAL_QUOTE_AT, virtual)
                        .putLong(VIRTUAL_QUOTE_AT + 8, virtual >> 63)
                        .putLong(FEES_WAITING_AT, protocolFees)
                        .putLong(FEES_WAITING_AT + 8, creatorFees));
        bed.edit(coin.mint(), mint -> mint.putLong(CoinFlags.MINT_SUPPLY_AT, coin.supply() - anySize(random, 1, 4e14)));
        setBalance(PumpInstructions.tokenAccount(pool, coin), anySize(random, 5e12, 9e14));
        long vault = anySize(random, 1e6, 3e12) + protocolFees + creatorFees;
        Address quoteAccount = PumpSwap.wrappedSol(pool);
        setBalance(quoteAccount, vault);
        bed.setAccount(bed.account(quoteAccount).toBuilder()
                .setLamports(vault + ProgramSettings.rent(165))
                .build());
        return bed.poolReserves(coin);
    }

    private static void setCreator(Coin coin) {
        bed.edit(
                PumpSwap.pool(coin.mint()),
                data -> data.put(COIN_CREATOR_AT, coin.creator().toBytes()));
    }

    private static void setBalance(Address tokenAccount, long amount) {
        bed.edit(tokenAccount, data -> data.putLong(TokenAccount.AMOUNT_AT, amount));
    }

    /** Each order of magnitude is as likely as another. */
    private static long anySize(Random random, double least, double most) {
        return (long) Math.exp(random.nextDouble(Math.log(least), Math.log(most)));
    }
}
