package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Tip;
import dev.harrier.core.solana.internal.TransactionTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sale of one SOL coin, {@linkplain TransactionTemplate compiled ahead} both with and without closing the token
 * account. That of a cashback coin names the creator's vault, so compile it anew when the creator changes. Immutable.
 */
public final class SellTemplate {
    public static final int V3_COMPUTE_UNITS = 100_000;
    public static final int V2_COMPUTE_UNITS = 160_000;

    private final byte[] discriminator;
    private final TransactionTemplate keeping;
    private final TransactionTemplate closing;

    /** A sale on any venue, with what that needs before and after it. */
    public SellTemplate(
            Coin coin,
            Address user,
            int computeUnits,
            List<Instruction> before,
            Instruction sale,
            List<Instruction> after,
            @Nullable Tip tip) {
        Address tokenAccount = Programs.tokenAccount(user, coin.mint(), coin.tokenProgram());
        List<Instruction> andClose = new ArrayList<>(after);
        andClose.add(Programs.closeTokenAccount(user, tokenAccount, coin.tokenProgram()));
        discriminator = Arrays.copyOf(sale.data(), Pump.DISCRIMINATOR_LENGTH);
        keeping = new TransactionTemplate(user, computeUnits, before, sale, after, tip);
        closing = new TransactionTemplate(user, computeUnits, before, sale, andClose, tip);
    }

    public static SellTemplate onCurve(Coin coin, Address user, FeeSchedule feeSchedule, @Nullable Tip tip) {
        Instruction sale =
                new BuyInstructions(coin, user, Programs.TOKEN, feeSchedule.recipients(coin)).sell(SellOrder.NOTHING);
        return new SellTemplate(coin, user, computeUnits(coin), List.of(), sale, List.of(), tip);
    }

    /** The limit that a sale on the curve asks for, all of which is paid for at the priority fee. */
    public static int computeUnits(Coin coin) {
        return coin.cashback() ? V2_COMPUTE_UNITS : V3_COMPUTE_UNITS;
    }

    /**
     * A new transaction for {@link TransactionTemplate#sign}.
     *
     * @param close whether to close the token account for its rent, which fails the sale if any token is left in it
     */
    public byte[] fill(Address blockhash, long microLamportsPerUnit, SellOrder order, boolean close) {
        return (close ? closing : keeping).fill(blockhash, microLamportsPerUnit, order.data(discriminator));
    }
}
