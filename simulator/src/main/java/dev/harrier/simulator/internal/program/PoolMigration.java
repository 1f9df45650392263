package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FuturePool;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.CreatePoolEvent;
import dev.harrier.core.pumpswap.internal.InitBoostEvent;
import dev.harrier.core.pumpswap.internal.MigrationEvent;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Programs;

/** The move of a complete curve to its pool, and how it runs. */
public record PoolMigration(PoolState pool, Address user, long timestamp) {
    private static final byte[] CREATE_POOL = Pump.discriminator("e992d18ecf6840bc");
    private static final byte[] INIT_BOOST = Pump.discriminator("8ce9215e845ac28f");
    private static final long MINIMUM_LIQUIDITY = 100;

    public Invocation run() {
        Coin coin = pool.coin();
        Invocation run = new Invocation(PoolInstructions.migrate(coin, user, ProgramSettings.ADMIN), 150_000)
                .log("Instruction: MigrateV2");
        run.call(inPumpSwap(CREATE_POOL, 110_000).log("Instruction: CreatePool").emit(createPoolEvent()));
        if (pool.reserves().boost() > 0) {
            run.call(
                    inPumpSwap(INIT_BOOST, 50_000).log("Instruction: InitBoost").emit(initBoostEvent()));
        }
        return run.emit(migrationEvent());
    }

    private Invocation inPumpSwap(byte[] instruction, int units) {
        Address mint = pool.coin().mint();
        return Trades.call(
                PumpSwap.PROGRAM,
                units,
                instruction,
                pool.address(),
                PumpSwap.GLOBAL_CONFIG,
                PumpSwap.poolAuthority(mint),
                mint,
                Programs.WRAPPED_SOL);
    }

    private byte[] createPoolEvent() {
        Coin coin = pool.coin();
        PoolReserves opening = pool.reserves();
        Address authority = PumpSwap.poolAuthority(coin.mint());
        ByteWriter out = new ByteWriter()
                .bytes(CreatePoolEvent.DISCRIMINATOR)
                .u64(timestamp)
                .u16(0);
        out.key(authority).key(coin.mint()).key(Programs.WRAPPED_SOL).u8(6).u8(9);
        out.u64(opening.base()).u64(opening.quote()).u64(opening.base()).u64(opening.quote());
        out.u64(MINIMUM_LIQUIDITY).u64(pool.lpSupply()).u64(pool.lpSupply() - MINIMUM_LIQUIDITY);
        out.u8(pool.bump()).key(pool.address()).key(PoolInstructions.lpMint(pool.address()));
        out.key(PoolInstructions.tokenAccount(authority, coin)).key(PumpSwap.wrappedSol(authority));
        return out.key(coin.creator())
                .bool(coin.mayhem())
                .u64(coin.creatorFeeBps())
                .bool(false)
                .bool(false)
                .toBytes();
    }

    private byte[] initBoostEvent() {
        ByteWriter out = new ByteWriter().bytes(InitBoostEvent.DISCRIMINATOR).u64(timestamp);
        out.key(pool.coin().mint()).key(pool.coin().bondingCurve()).key(pool.address());
        return out.i128(pool.reserves().boost()).u64(pool.quoteBalance()).toBytes();
    }

    private byte[] migrationEvent() {
        ByteWriter out = new ByteWriter()
                .bytes(MigrationEvent.DISCRIMINATOR)
                .key(user)
                .key(pool.coin().mint());
        out.u64(pool.reserves().base()).u64(pool.reserves().quote()).u64(FuturePool.STANDARD_MIGRATION_FEE);
        return out.key(pool.coin().bondingCurve())
                .u64(timestamp)
                .key(pool.address())
                .key(Programs.ZERO)
                .toBytes();
    }
}
