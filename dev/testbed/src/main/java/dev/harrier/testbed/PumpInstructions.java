package dev.harrier.testbed;

import static dev.harrier.core.solana.internal.Instruction.payer;
import static dev.harrier.core.solana.internal.Instruction.readonly;
import static dev.harrier.core.solana.internal.Instruction.writable;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.Launch;
import dev.harrier.simulator.internal.program.Variant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The instructions that others send, and Harrier does not. */
public final class PumpInstructions {
    private static final String EVENT_AUTHORITY = "__event_authority";

    private PumpInstructions() {}

    /** The canonical pool. */
    public static Address pool(Coin coin) {
        return PumpSwap.pool(coin.mint());
    }

    /** Who is a holder-reward coin's creator. */
    static Address holderRewards(Address mint) {
        return derive(Pump.PROGRAM, "holder-rewards", mint);
    }

    /** Launches a plain or a holder-reward coin. The coin's creator signs. */
    static Instruction create(Coin coin, String name, boolean holderReward) {
        Instruction simulated = new Launch(name, "TEST", new Curve(coin, coin.opening(), 0, 0), 0).instruction();
        if (holderReward) {
            simulated.data()[simulated.data().length - 1] = 1;
        }
        return simulated;
    }

    /** A trade of any variant. The amount and the limit are its first two arguments. */
    public static Instruction trade(
            Variant variant, Coin coin, Address user, FeeSchedule.Recipients recipients, long amount, long limit) {
        byte[] data = new ByteWriter()
                .bytes(variant.discriminator())
                .u64(amount)
                .u64(limit)
                .toBytes();
        return new Instruction(
                Pump.PROGRAM, variant.accounts(new Curve(coin, coin.opening(), 0, 0), user, recipients), data);
    }

    /** {@code admin_cto}, by which Pump.fun hands a coin to a new creator. */
    static Instruction changeCreator(Coin coin, Address admin, Address newCreator) {
        Address vault = Pump.creatorVault(coin.creator());
        Address holderVault = Pump.creatorVault(holderRewards(coin.mint()));
        Address poolVault = PumpSwap.creatorVault(coin.creator());
        List<Instruction.Account> accounts = List.of(
                payer(admin),
                readonly(Pump.GLOBAL),
                readonly(coin.mint()),
                readonly(Programs.WRAPPED_SOL),
                readonly(Programs.TOKEN),
                readonly(Programs.ASSOCIATED_TOKEN),
                readonly(Programs.SYSTEM),
                writable(coin.bondingCurve()),
                writable(coin.creator()),
                writable(wrappedSol(coin.creator())),
                writable(vault),
                writable(wrappedSol(vault)),
                writable(holderVault),
                writable(wrappedSol(holderVault)),
                readonly(PumpSwap.PROGRAM),
                readonly(PumpSwap.GLOBAL_CONFIG),
                readonly(PumpSwap.poolAuthority(coin.mint())),
                writable(pool(coin)),
                readonly(PumpSwap.EVENT_AUTHORITY),
                writable(poolVault),
                writable(wrappedSol(poolVault)),
                writable(Pump.sharingConfig(coin.mint())),
                readonly(Pump.FEE_PROGRAM),
                readonly(derive(Pump.FEE_PROGRAM, EVENT_AUTHORITY)),
                readonly(Pump.EVENT_AUTHORITY),
                readonly(Pump.PROGRAM));
        // Of its three options only the last is given.
        return new Instruction(
                Pump.PROGRAM,
                accounts,
                data("7d7ed6864de5bc59")
                        .bool(false)
                        .bool(false)
                        .bool(true)
                        .key(newCreator)
                        .toBytes());
    }

    /** {@code sweep_creator_fee}, which moves what trades have left on the curve to the creator's vault. */
    static Instruction sweepCreatorFee(Coin coin, Address payer) {
        Address vault = Pump.creatorVault(coin.creator());
        List<Instruction.Account> accounts = List.of(
                payer(payer),
                readonly(Pump.GLOBAL),
                readonly(coin.mint()),
                readonly(Programs.WRAPPED_SOL),
                readonly(Programs.TOKEN),
                readonly(Programs.ASSOCIATED_TOKEN),
                readonly(Programs.SYSTEM),
                writable(coin.bondingCurve()),
                writable(wrappedSol(coin.bondingCurve())),
                writable(vault),
                writable(wrappedSol(vault)),
                readonly(Pump.EVENT_AUTHORITY),
                readonly(Pump.PROGRAM));
        return new Instruction(Pump.PROGRAM, accounts, data("20f6bf3408c949ba").toBytes());
    }

    public static Address tokenAccount(Address owner, Coin coin) {
        return Programs.tokenAccount(owner, coin.mint(), coin.tokenProgram());
    }

    public static Instruction createTokenAccount(Address owner, Coin coin) {
        return Programs.createTokenAccount(owner, tokenAccount(owner, coin), coin.mint(), coin.tokenProgram());
    }

    /** The owner's WSOL account. */
    public static Address wrappedSol(Address owner) {
        return PumpSwap.wrappedSol(owner);
    }

    static Instruction createWrappedSol(Address payer, Address owner) {
        Instruction own = Programs.createTokenAccount(owner, wrappedSol(owner), Programs.WRAPPED_SOL, Programs.TOKEN);
        List<Instruction.Account> accounts = new ArrayList<>(own.accounts());
        accounts.set(0, payer(payer));
        return new Instruction(own.program(), accounts, own.data());
    }

    private static Address derive(Address program, String label, Address... seeds) {
        return ProgramAddress.find(program, label, seeds).address();
    }

    private static ByteWriter data(String discriminator) {
        return new ByteWriter().bytes(HexFormat.of().parseHex(discriminator));
    }
}
