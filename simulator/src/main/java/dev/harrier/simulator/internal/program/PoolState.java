package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.U64Math;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * A SOL coin's canonical pool.
 *
 * @param protocolFees what version 2 trades have left in the quote account, as is {@code creatorFees}
 */
public record PoolState(
        Coin coin, Address address, PoolReserves reserves, long lpSupply, long protocolFees, long creatorFees) {
    private static final int ACCOUNT_LENGTH = 301;

    /** The pool that a complete curve becomes. */
    public static PoolState of(Curve curve) {
        Coin coin = curve.coin();
        FuturePool future = FuturePool.of(coin, curve.reserves(), FuturePool.STANDARD_MIGRATION_FEE);
        if (!future.isFunded()) {
            throw new IllegalStateException(coin.mint() + " has not raised the migration's fee");
        }
        PoolReserves opening = PoolReserves.opening(future.tokens(), future.quote(), !coin.mayhem());
        long lpSupply = BigInteger.valueOf(future.tokens())
                .multiply(BigInteger.valueOf(future.quote()))
                .sqrt()
                .longValue();
        return new PoolState(coin, PumpSwap.pool(coin.mint()), opening, lpSupply, 0, 0);
    }

    public FeeConfig.Fees rates() {
        return PoolSettings.FEES.rates(coin, reserves);
    }

    /** As the program prices an exact budget. Its {@code net} is what enters the pool, fees apart. */
    public PoolQuote buyWithBudget(long budget) {
        FeeConfig.Fees rates = rates();
        long allBps = 10_000 + rates.lpFeeBps() + rates.protocolFeeBps() + rates.creatorFeeBps();
        PoolQuote priced =
                PoolQuote.withFees(U64Math.mulDiv(budget, 10_000, allBps).longValue(), rates, 0);
        long net = Math.min(priced.net(), budget - priced.fees());
        if (net <= 1) {
            return PoolQuote.NOTHING;
        }
        BigInteger input = BigInteger.valueOf(net - 1);
        long tokens = input.multiply(BigInteger.valueOf(reserves.base()))
                .divide(input.add(BigInteger.valueOf(reserves.quote())))
                .longValue();
        return new PoolQuote(net, priced.lpFee(), priced.protocolFee(), priced.creatorFee(), tokens);
    }

    public PoolState after(boolean buy, PoolQuote quote) {
        PoolReserves moved = buy ? reserves.moved(-quote.tokens(), quote.net() + quote.lpFee()) : quote.after(reserves);
        // A cashback coin's older instructions pay their fees out at once.
        return coin.cashback()
                ? new PoolState(coin, address, moved, lpSupply, protocolFees, creatorFees)
                : new PoolState(
                        coin,
                        address,
                        moved,
                        lpSupply,
                        protocolFees + quote.protocolFee() - buybackFee(quote),
                        creatorFees + quote.creatorFee());
    }

    long buybackBps() {
        return coin.mayhem() ? 0 : ProgramSettings.BUYBACK_BPS;
    }

    long buybackFee(PoolQuote quote) {
        return quote.protocolFee() * buybackBps() / 10_000;
    }

    long virtualQuote() {
        return reserves.boost() - protocolFees - creatorFees;
    }

    public long quoteBalance() {
        return reserves.quote() - virtualQuote();
    }

    public Address baseAccount() {
        return PoolInstructions.tokenAccount(address, coin);
    }

    public Address quoteAccount() {
        return PumpSwap.wrappedSol(address);
    }

    int bump() {
        return ProgramAddress.find(
                        PumpSwap.PROGRAM,
                        "pool\0\0",
                        PumpSwap.poolAuthority(coin.mint()),
                        coin.mint(),
                        Programs.WRAPPED_SOL)
                .bump();
    }

    /** The pool's own account, then those of its coins and its wrapped SOL. */
    public List<SubscribeUpdateAccountInfo> accounts() {
        ByteWriter out = new ByteWriter().bytes(Pool.DISCRIMINATOR).u8(bump()).u16(0);
        out.key(PumpSwap.poolAuthority(coin.mint())).key(coin.mint()).key(Programs.WRAPPED_SOL);
        out.key(PoolInstructions.lpMint(address))
                .key(baseAccount())
                .key(quoteAccount())
                .u64(lpSupply);
        out.key(coin.creator()).bool(coin.mayhem()).bool(coin.cashback()).i128(virtualQuote());
        out.u64(coin.creatorFeeBps()).bool(false).bool(false).u64(protocolFees).u64(creatorFees);
        return List.of(
                Ledger.account(
                        address,
                        PumpSwap.PROGRAM,
                        ProgramSettings.rent(ACCOUNT_LENGTH),
                        Arrays.copyOf(out.toBytes(), ACCOUNT_LENGTH)),
                TokenAccount.of(address, coin.mint(), coin.tokenProgram(), reserves.base()),
                TokenAccount.of(address, Programs.WRAPPED_SOL, Programs.TOKEN, quoteBalance()));
    }
}
