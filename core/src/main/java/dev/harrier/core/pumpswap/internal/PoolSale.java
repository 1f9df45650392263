package dev.harrier.core.pumpswap.internal;

import static dev.harrier.core.pumpswap.internal.PumpSwap.wrappedSol;
import static dev.harrier.core.solana.internal.Instruction.payer;
import static dev.harrier.core.solana.internal.Instruction.readonly;
import static dev.harrier.core.solana.internal.Instruction.writable;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pump.internal.SellTemplate;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Tip;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The transaction that sells a SOL coin in its canonical pool. It uses {@code sell_v2}, which names neither a protocol
 * fee recipient nor a creator vault; but that refuses cashback coins, which get {@code sell}.
 */
public final class PoolSale {
    public static final byte[] SELL = Pump.discriminator("33e685a4017f83ad");
    public static final byte[] SELL_V2 = Pump.discriminator("5df6823ce7e940b2");

    public static final int V2_COMPUTE_UNITS = 150_000;
    public static final int CASHBACK_COMPUTE_UNITS = 250_000;

    private PoolSale() {}

    /**
     * A pool pays wrapped SOL. So this opens the user's account for that, sells, and closes it again, which unwraps all
     * that is in it and returns its rent. It can be compiled before the pool exists.
     *
     * <p>A wallet's first sale in any pool pays rent for an account that counts its volume. On a cashback coin it also
     * pays for two token accounts, unless they exist: one for its cashback, and one for the creator's fees.
     *
     * @param coin with the pool's {@linkplain PoolEvent#coinCreator creator}, which matters on a cashback coin
     */
    public static SellTemplate template(Coin coin, Address user, PoolFeeSchedule schedule, @Nullable Tip tip) {
        Address proceeds = wrappedSol(user);
        return new SellTemplate(
                coin,
                user,
                computeUnits(coin),
                List.of(Programs.createTokenAccount(user, proceeds, Programs.WRAPPED_SOL, Programs.TOKEN)),
                instruction(coin, user, schedule.recipients(coin), SellOrder.NOTHING),
                List.of(Programs.closeTokenAccount(user, proceeds, Programs.TOKEN)),
                tip);
    }

    /** The limit that a sale asks for, all of which is paid for at the priority fee. */
    public static int computeUnits(Coin coin) {
        return coin.cashback() ? CASHBACK_COMPUTE_UNITS : V2_COMPUTE_UNITS;
    }

    /** The sell instruction alone, in the version that the coin takes. */
    public static Instruction instruction(Coin coin, Address user, FeeSchedule.Recipients recipients, SellOrder order) {
        Address pool = PumpSwap.pool(coin.mint());
        List<Instruction.Account> accounts = new ArrayList<>(List.of(
                writable(pool),
                payer(user),
                readonly(PumpSwap.GLOBAL_CONFIG),
                readonly(coin.mint()),
                readonly(Programs.WRAPPED_SOL),
                writable(Programs.tokenAccount(user, coin.mint(), coin.tokenProgram())),
                writable(wrappedSol(user)),
                writable(Programs.tokenAccount(pool, coin.mint(), coin.tokenProgram())),
                writable(wrappedSol(pool))));
        accounts.addAll(
                coin.cashback() ? cashbackAccounts(coin, user, recipients) : v2Accounts(coin, user, recipients));
        return new Instruction(PumpSwap.PROGRAM, accounts, order.data(coin.cashback() ? SELL : SELL_V2));
    }

    private static List<Instruction.Account> v2Accounts(Coin coin, Address user, FeeSchedule.Recipients recipients) {
        return List.of(
                readonly(coin.tokenProgram()),
                readonly(Programs.TOKEN),
                readonly(Programs.SYSTEM),
                writable(PumpSwap.userVolumeAccumulator(user)),
                readonly(PumpSwap.FEE_CONFIG),
                writable(wrappedSol(recipients.buyback())),
                readonly(PumpSwap.EVENT_AUTHORITY),
                readonly(PumpSwap.PROGRAM));
    }

    private static List<Instruction.Account> cashbackAccounts(
            Coin coin, Address user, FeeSchedule.Recipients recipients) {
        Address creatorVault = PumpSwap.creatorVault(coin.creator());
        Address volume = PumpSwap.userVolumeAccumulator(user);
        return List.of(
                readonly(recipients.fee()),
                writable(wrappedSol(recipients.fee())),
                readonly(coin.tokenProgram()),
                readonly(Programs.TOKEN),
                readonly(Programs.SYSTEM),
                readonly(Programs.ASSOCIATED_TOKEN),
                readonly(PumpSwap.EVENT_AUTHORITY),
                readonly(PumpSwap.PROGRAM),
                writable(wrappedSol(creatorVault)),
                readonly(creatorVault),
                readonly(PumpSwap.FEE_CONFIG),
                readonly(Pump.FEE_PROGRAM),
                writable(wrappedSol(volume)),
                writable(volume),
                readonly(PumpSwap.poolV2(coin.mint())),
                readonly(recipients.buyback()),
                writable(wrappedSol(recipients.buyback())));
    }
}
