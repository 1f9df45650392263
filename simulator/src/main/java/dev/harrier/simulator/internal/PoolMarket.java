package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.LruMaps;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.InstructionError;
import dev.harrier.simulator.internal.program.PoolMigration;
import dev.harrier.simulator.internal.program.PoolState;
import dev.harrier.simulator.internal.program.PoolSwap;
import dev.harrier.simulator.internal.program.Trades;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The part of the {@link Market} that is on PumpSwap: the 10,000 pools last used. Guarded by the ledger's lock. */
final class PoolMarket {
    private final Ledger ledger;
    private final Random random;
    private final Map<Address, PoolState> byMint = LruMaps.map(10_000);

    PoolMarket(Ledger ledger, Random random) {
        this.ledger = ledger;
        this.random = random;
    }

    @Nullable
    PoolState find(Address mint) {
        return byMint.get(mint);
    }

    /** Returns the curve, emptied. */
    Curve migrate(Curve complete) {
        PoolState pool = PoolState.of(complete);
        Curve emptied = complete.with(new Reserves(0, 0, 0), 0);
        Address user = Keys.random(random);
        TransactionBuilder transaction = new TransactionBuilder(TransactionStyle.DIRECT, user, random);
        transaction.addPump(
                new PoolMigration(pool, user, ledger.now().getEpochSecond()).run(), TransactionBuilder.ROUTER);
        transaction.cutLogAfterFirstEvent();
        List<SubscribeUpdateAccountInfo> writes = new ArrayList<>(pool.accounts());
        writes.add(emptied.account());
        execute(transaction, pool, pool, writes);
        return emptied;
    }

    /** Returns the tokens. */
    long buy(PoolState pool, long budget, TransactionStyle style, Address user) {
        PoolQuote quote = pool.buyWithBudget(Math.max(0, budget));
        if (quote.tokens() == 0 && style.takesEffect()) {
            throw new IllegalArgumentException("a budget of " + budget + " buys no tokens");
        }
        trade(true, user, quote, pool, style);
        return quote.tokens();
    }

    /** Returns the lamports. */
    long sell(PoolState pool, long tokens, TransactionStyle style, Address user) {
        long most = Math.min(
                Coin.STANDARD_SUPPLY - pool.reserves().base(), PoolQuote.mostSellable(pool.reserves(), pool.rates()));
        if (tokens <= 0 || (tokens > most && style.takesEffect())) {
            throw new IllegalArgumentException("cannot sell " + tokens + " tokens: the pool takes at most " + most);
        }
        PoolQuote quote = PoolQuote.sellTokens(pool.reserves(), pool.rates(), tokens);
        trade(false, user, quote, pool, style);
        return quote.proceeds();
    }

    private void trade(boolean buy, Address user, PoolQuote quote, PoolState pool, TransactionStyle style) {
        PoolSwap swap = new PoolSwap(
                buy,
                user,
                quote,
                pool,
                Trades.recipients(pool.coin(), random),
                ledger.now().getEpochSecond());
        TransactionBuilder transaction = new TransactionBuilder(style, user, random);
        switch (style) {
            case FAILED -> transaction.add(swap.begin().fail(InstructionError.POOL_SLIPPAGE));
            case FORGED ->
                transaction.add(transaction
                        .through(TransactionBuilder.FORGER, swap.instruction())
                        .emit(swap.event()));
            default -> transaction.addPump(swap.run(), TransactionBuilder.ROUTER);
        }
        PoolState after = style.takesEffect() ? swap.after() : pool;
        execute(transaction, pool, after, style.takesEffect() ? after.accounts() : List.of());
    }

    private void execute(
            TransactionBuilder transaction,
            PoolState before,
            PoolState after,
            List<SubscribeUpdateAccountInfo> writes) {
        byMint.put(after.coin().mint(), after);
        ledger.execute(
                transaction.seal(
                        ledger.lastBlock().hash(),
                        (meta, keys) -> TransactionBalances.record(meta, keys, before, after)),
                writes);
    }
}
