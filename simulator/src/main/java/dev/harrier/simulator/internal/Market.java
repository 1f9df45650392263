package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.program.Bank;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.Curves;
import dev.harrier.simulator.internal.program.InstructionError;
import dev.harrier.simulator.internal.program.Launch;
import dev.harrier.simulator.internal.program.PoolState;
import dev.harrier.simulator.internal.program.SimulatedBank;
import dev.harrier.simulator.internal.program.Trade;
import dev.harrier.simulator.internal.program.Trades;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Launches and trades on demand. Safe on any thread; each method returns once the servers have its updates. */
public final class Market {
    private static final long MAYHEM_STAKE = 20_000_000;

    private final Ledger ledger;
    private final Curves curves;
    private final PoolMarket pools;
    private final Bank bank;
    private final Random random;
    private final List<Consumer<byte[]>> rawListeners = new CopyOnWriteArrayList<>();
    private volatile double solUsd;

    Market(Simulator.Options options) {
        random = new Random(options.seed);
        ledger = new Ledger(random.nextLong(), options.clock, options.replaySlots);
        curves = new Curves(ledger);
        pools = new PoolMarket(ledger, random);
        bank = options.bank == null ? new SimulatedBank(ledger, curves) : options.bank.apply(ledger);
        solUsd = options.solUsd;
    }

    /** Launches a coin, with no buy by its creator, and returns its mint. */
    public Address launch(String name, String symbol, CoinType kind) {
        return launch(name, symbol, kind, TransactionStyle.DIRECT);
    }

    public Address launch(String name, String symbol, CoinType kind, TransactionStyle style) {
        return launch(name, symbol, kind, style, 0);
    }

    /** @param creatorBudget what the creator spends in the same transaction, if that takes effect */
    public Address launch(String name, String symbol, CoinType kind, TransactionStyle style, long creatorBudget) {
        return launch(name, symbol, kind, style, creatorBudget, null);
    }

    /** @param by its creator; null for a new stranger */
    public Address launch(
            String name,
            String symbol,
            CoinType kind,
            TransactionStyle style,
            long creatorBudget,
            @Nullable Address by) {
        synchronized (ledger) {
            Curve curve = RandomCurves.create(kind, ledger.slot(), by, random);
            Launch launch = new Launch(name, symbol, curve, ledger.now().getEpochSecond());
            Address creator = curve.coin().creator();
            TransactionBuilder transaction = new TransactionBuilder(style, creator, random);
            switch (style) {
                case FAILED -> transaction.add(launch.begin().fail(InstructionError.URI_TOO_LONG));
                case FORGED ->
                    transaction.add(transaction
                            .through(TransactionBuilder.FORGER, launch.instruction())
                            .log("Instruction: CreateV2")
                            .emit(launch.event()));
                default -> transaction.addPump(launch.run(), TransactionBuilder.ROUTER);
            }
            Curve after = curve;
            if (creatorBudget > 0 && style.takesEffect()) {
                Quote quote = curve.fill(creatorBudget);
                after = curve.after(true, quote);
                addTrade(transaction, style, trade(true, creator, quote, after), true, TransactionBuilder.ROUTER);
            }
            execute(transaction, style, curve, after, List.of(curve.mintAccount(), after.account()));
            return curve.coin().mint();
        }
    }

    /**
     * Spends a budget, fees included, on the curve or in the pool. On the curve, one that would buy more than is left
     * takes the rest, and the coin graduates: it then refuses trades until it has {@linkplain #migrate migrated}.
     *
     * @return the tokens
     */
    public long buy(Address mint, long quoteBudget) {
        return buy(mint, quoteBudget, TransactionStyle.DIRECT);
    }

    public long buy(Address mint, long quoteBudget, TransactionStyle style) {
        return buy(mint, quoteBudget, style, null);
    }

    /** @param user the wallet that trades, whose balances are not checked; null for a new stranger */
    public long buy(Address mint, long quoteBudget, TransactionStyle style, @Nullable Address user) {
        synchronized (ledger) {
            PoolState pool = pools.find(mint);
            if (pool != null) {
                return pools.buy(pool, quoteBudget, style, orStranger(user));
            }
            Curve curve = open(mint, style);
            Quote quote = curve.fill(Math.max(0, quoteBudget));
            if (quote.tokens() == 0 && style.takesEffect()) {
                throw new IllegalArgumentException("a budget of " + quoteBudget + " buys no tokens");
            }
            execute(
                    curve,
                    style,
                    trade(true, orStranger(user), quote, curve.after(true, quote)),
                    TransactionBuilder.ROUTER);
            return quote.tokens();
        }
    }

    /** Sells on the curve or in the pool, and returns the proceeds after fees. */
    public long sell(Address mint, long tokens) {
        return sell(mint, tokens, TransactionStyle.DIRECT);
    }

    public long sell(Address mint, long tokens, TransactionStyle style) {
        return sell(mint, tokens, style, null);
    }

    /** @param user as for a buy */
    public long sell(Address mint, long tokens, TransactionStyle style, @Nullable Address user) {
        synchronized (ledger) {
            PoolState pool = pools.find(mint);
            if (pool != null) {
                return pools.sell(pool, tokens, style, orStranger(user));
            }
            Curve curve = open(mint, style);
            if (tokens <= 0 || (tokens > curve.sold() && style.takesEffect())) {
                throw new IllegalArgumentException("cannot sell " + tokens + " tokens: traders hold " + curve.sold());
            }
            Quote quote = Quote.sellTokens(curve.reserves(), curve.rates(), tokens);
            execute(
                    curve,
                    style,
                    trade(false, orStranger(user), quote, curve.after(false, quote)),
                    TransactionBuilder.ROUTER);
            return quote.proceeds();
        }
    }

    /** Moves a SOL coin that has graduated to its PumpSwap pool, and returns the pool's address. */
    public Address migrate(Address mint) {
        synchronized (ledger) {
            Curve curve = curve(mint);
            if (!curve.coin().quotedInSol()) {
                throw new IllegalArgumentException("only coins that are quoted in SOL migrate here");
            }
            if (!curve.complete() || curve.reserves().virtualToken() == 0) {
                throw new IllegalStateException(mint + (curve.complete() ? " has migrated" : " has not graduated"));
            }
            curves.put(pools.migrate(curve));
            return PumpSwap.pool(mint);
        }
    }

    /** Null until the coin has migrated. */
    public @Nullable PoolReserves poolReserves(Address mint) {
        synchronized (ledger) {
            PoolState pool = pools.find(mint);
            return pool == null ? null : pool.reserves();
        }
    }

    /** A small buy by the Mayhem program, which pays no fees and leaves the curve off its constant product. */
    public void mayhemTrade(Address mint, long virtualQuoteReserves) {
        synchronized (ledger) {
            Curve curve = open(mint, TransactionStyle.ROUTED);
            Quote quote = Quote.buyWithBudget(curve.reserves(), new FeeRates(0, 0), MAYHEM_STAKE);
            Curve bought = curve.after(true, quote);
            Reserves moved = new Reserves(
                    bought.reserves().virtualToken(),
                    virtualQuoteReserves,
                    bought.reserves().realToken());
            execute(
                    curve,
                    TransactionStyle.ROUTED,
                    trade(true, Pump.MAYHEM_VAULT, quote, bought.with(moved, bought.realQuote())),
                    Launch.MAYHEM);
        }
    }

    public Reserves reserves(Address mint) {
        synchronized (ledger) {
            return curve(mint).reserves();
        }
    }

    /** The slot under way. */
    public long slot() {
        return ledger.slot();
    }

    /** Finishes the slot: its block meta and statuses go out, and there is a new blockhash. */
    public void nextSlot() {
        ledger.nextSlot();
    }

    /** Wallets hold 100 SOL until this says otherwise. One with 0 does not exist. */
    public void setBalance(Address wallet, long lamports) {
        ledger.setBalance(wallet, lamports);
    }

    public void setSolUsd(double price) {
        solUsd = price;
    }

    public double solUsd() {
        return solUsd;
    }

    /**
     * Sends a transaction or an account from elsewhere through the filters, as it is. The market adopts the coins and
     * reserves in a transaction's events, and skips ahead to the update's slot if that is later than its own.
     */
    public void publish(SubscribeUpdate update) {
        if (!update.hasTransaction() && !update.hasAccount()) {
            throw new IllegalArgumentException("only a transaction or an account can be published");
        }
        synchronized (ledger) {
            Update included = ledger.include(update);
            if (update.hasTransaction()) {
                curves.adopt(included);
            }
        }
    }

    /** Sends any bytes as one message to every Geyser stream. */
    public void publishRaw(byte[] bytes) {
        synchronized (ledger) {
            rawListeners.forEach(listener -> listener.accept(bytes.clone()));
        }
    }

    void onRaw(Consumer<byte[]> listener) {
        rawListeners.add(listener);
    }

    Ledger ledger() {
        return ledger;
    }

    Bank bank() {
        return bank;
    }

    private Address orStranger(@Nullable Address user) {
        return user == null ? Keys.wallet(random) : user;
    }

    private Curve curve(Address mint) {
        Curve curve = curves.find(mint);
        if (curve == null) {
            throw new IllegalArgumentException("the market has no coin " + mint);
        }
        return curve;
    }

    private Curve open(Address mint, TransactionStyle style) {
        Curve curve = curve(mint);
        if (curve.complete() && style.takesEffect()) {
            throw new IllegalStateException(mint + " has graduated");
        }
        return curve;
    }

    private Trade trade(boolean buy, Address user, Quote quote, Curve after) {
        return Trade.onCurve(
                buy,
                user,
                quote,
                after,
                Trades.recipients(after.coin(), random),
                ledger.now().getEpochSecond());
    }

    private void addTrade(
            TransactionBuilder transaction, TransactionStyle style, Trade trade, boolean firstBuy, Address router) {
        Coin coin = trade.after().coin();
        Instruction instruction = Trades.instruction(trade);
        if (trade.buy() && (firstBuy || style != TransactionStyle.ROUTED)) {
            Address account = Programs.tokenAccount(trade.user(), coin.mint(), coin.tokenProgram());
            transaction.add(Trades.createTokenAccount(
                    Programs.createTokenAccount(trade.user(), account, coin.mint(), coin.tokenProgram()), !firstBuy));
        }
        switch (style) {
            case FAILED ->
                transaction.add(Trades.begin(trade.variant(), instruction)
                        .fail(trade.buy() ? InstructionError.SLIPPAGE : InstructionError.SELL_SLIPPAGE));
            case FORGED ->
                transaction.add(Trades.emit(
                        transaction
                                .through(TransactionBuilder.FORGER, instruction)
                                .log("Instruction: Buy"),
                        trade));
            default -> transaction.addPump(Trades.run(instruction, trade), router);
        }
    }

    private void execute(Curve before, TransactionStyle style, Trade trade, Address router) {
        TransactionBuilder transaction = new TransactionBuilder(style, trade.user(), random);
        addTrade(transaction, style, trade, style != TransactionStyle.ROUTED && random.nextBoolean(), router);
        execute(transaction, style, before, trade.after(), List.of(trade.after().account()));
    }

    private void execute(
            TransactionBuilder transaction,
            TransactionStyle style,
            Curve before,
            Curve after,
            List<SubscribeUpdateAccountInfo> writes) {
        Address blockhash = ledger.lastBlock().hash();
        if (style.takesEffect()) {
            curves.put(after);
            ledger.execute(
                    transaction.seal(blockhash, (meta, keys) -> TransactionBalances.record(meta, keys, before, after)),
                    writes);
        } else {
            ledger.execute(
                    transaction.seal(blockhash, (meta, keys) -> TransactionBalances.record(meta, keys, before, before)),
                    List.of());
        }
    }
}
