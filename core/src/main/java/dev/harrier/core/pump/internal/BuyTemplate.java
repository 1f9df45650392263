package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Tip;
import dev.harrier.core.solana.internal.TransactionTemplate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A buy of one SOL coin, {@linkplain TransactionTemplate compiled ahead}. Immutable. */
public final class BuyTemplate {
    // A buy takes about 52,000 units as v3 and 88,000 as v2, the token account 19,000; more with low bumps.
    private static final int V3_COMPUTE_UNITS = 150_000;
    private static final int V2_COMPUTE_UNITS = 200_000;

    private final Address tokenAccount;
    private final TransactionTemplate template;
    private final boolean v2;

    public BuyTemplate(Coin coin, Address user, FeeSchedule feeSchedule) {
        this(coin, user, feeSchedule, null);
    }

    public BuyTemplate(Coin coin, Address user, FeeSchedule feeSchedule, @Nullable Tip tip) {
        BuyInstructions buy = new BuyInstructions(coin, user, Programs.TOKEN, feeSchedule.recipients(coin));
        BuyOrder blank = BuyOrder.ofBudget(0, 0);
        v2 = coin.cashback();
        tokenAccount = buy.tokenAccount();
        var unused = tokenAccount.toString(); // which it keeps, for the buy's line
        template = new TransactionTemplate(
                user,
                computeUnits(coin),
                List.of(buy.createTokenAccount()),
                v2 ? buy.v2(blank) : buy.v3(blank),
                List.of(),
                tip);
    }

    /** The limit that a buy asks for, all of which is paid for at the priority fee. */
    public static int computeUnits(Coin coin) {
        return coin.cashback() ? V2_COMPUTE_UNITS : V3_COMPUTE_UNITS;
    }

    public Address tokenAccount() {
        return tokenAccount;
    }

    /** A new transaction, whose signature is still zeros. */
    public byte[] fill(Address blockhash, long microLamportsPerUnit, BuyOrder order) {
        return template.fill(blockhash, microLamportsPerUnit, BuyInstructions.data(order, v2));
    }

    /** Signs a filled transaction in place. */
    public static void sign(byte[] transaction, Keypair keypair) {
        TransactionTemplate.sign(transaction, keypair);
    }
}
