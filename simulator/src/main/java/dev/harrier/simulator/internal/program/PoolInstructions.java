package dev.harrier.simulator.internal.program;

import static dev.harrier.core.pumpswap.internal.PumpSwap.wrappedSol;
import static dev.harrier.core.solana.internal.Instruction.payer;
import static dev.harrier.core.solana.internal.Instruction.readonly;
import static dev.harrier.core.solana.internal.Instruction.writable;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import java.util.ArrayList;
import java.util.List;

/** The instructions around a SOL coin's pool that others send, and Harrier does not. */
public final class PoolInstructions {
    public static final Address GLOBAL_VOLUME_ACCUMULATOR = derive("global_volume_accumulator");

    private static final byte[] MIGRATE_V2 = Pump.discriminator("bbcb121fceedfe29");
    private static final byte[] BUY_EXACT_QUOTE_IN = Pump.discriminator("c62e1552b4d9e870");
    private static final byte[] BUY_EXACT_QUOTE_IN_V2 = Pump.discriminator("c2ab1c46684d5b2f");
    /** Where the accounts of the older buy begin to differ from those of the older sale. */
    private static final int SHARED_ACCOUNTS = 19;

    private PoolInstructions() {}

    /** {@code migrate_v2}, which anyone may send. Its last two accounts are not in the IDL. */
    public static Instruction migrate(Coin coin, Address user, Address withdrawAuthority) {
        Address authority = PumpSwap.poolAuthority(coin.mint());
        Address pool = PumpSwap.pool(coin.mint());
        Address lpMint = lpMint(pool);
        Address boostVault = derive("boost_vault", pool);
        List<Instruction.Account> accounts = List.of(
                readonly(Pump.GLOBAL),
                writable(withdrawAuthority),
                readonly(coin.mint()),
                readonly(Programs.WRAPPED_SOL),
                writable(coin.bondingCurve()),
                writable(tokenAccount(coin.bondingCurve(), coin)),
                writable(wrappedSol(coin.bondingCurve())),
                payer(user),
                readonly(Programs.SYSTEM),
                readonly(PumpSwap.PROGRAM),
                writable(pool),
                writable(authority),
                writable(tokenAccount(authority, coin)),
                writable(wrappedSol(authority)),
                readonly(PumpSwap.GLOBAL_CONFIG),
                writable(lpMint),
                writable(Programs.tokenAccount(authority, lpMint, Programs.TOKEN_2022)),
                writable(tokenAccount(pool, coin)),
                writable(wrappedSol(pool)),
                readonly(coin.tokenProgram()),
                readonly(Programs.TOKEN),
                readonly(Programs.TOKEN_2022),
                readonly(Programs.ASSOCIATED_TOKEN),
                readonly(PumpSwap.EVENT_AUTHORITY),
                readonly(Launch.RENT),
                readonly(Pump.EVENT_AUTHORITY),
                readonly(Pump.PROGRAM),
                readonly(boostVault),
                writable(wrappedSol(boostVault)));
        return new Instruction(Pump.PROGRAM, accounts, MIGRATE_V2);
    }

    /** Spends a budget of wrapped SOL, at any price: by version 2, or by the older buy on a cashback coin. */
    public static Instruction buy(Coin coin, Address user, FeeSchedule.Recipients recipients, long budget) {
        List<Instruction.Account> accounts = new ArrayList<>(
                PoolSale.instruction(coin, user, recipients, SellOrder.NOTHING).accounts());
        ByteWriter data = new ByteWriter()
                .bytes(coin.cashback() ? BUY_EXACT_QUOTE_IN : BUY_EXACT_QUOTE_IN_V2)
                .u64(budget)
                .u64(1);
        if (coin.cashback()) {
            Instruction.Account volume = writable(PumpSwap.userVolumeAccumulator(user));
            accounts.remove(volume);
            accounts.addAll(SHARED_ACCOUNTS, List.of(readonly(GLOBAL_VOLUME_ACCUMULATOR), volume));
            data.bool(false);
        }
        return new Instruction(PumpSwap.PROGRAM, accounts, data.toBytes());
    }

    static Address lpMint(Address pool) {
        return derive("pool_lp_mint", pool);
    }

    static Address tokenAccount(Address owner, Coin coin) {
        return Programs.tokenAccount(owner, coin.mint(), coin.tokenProgram());
    }

    private static Address derive(String label, Address... seeds) {
        return ProgramAddress.find(PumpSwap.PROGRAM, label, seeds).address();
    }
}
