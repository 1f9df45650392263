package dev.harrier.core.pump.internal;

import static dev.harrier.core.solana.internal.Instruction.payer;
import static dev.harrier.core.solana.internal.Instruction.readonly;
import static dev.harrier.core.solana.internal.Instruction.writable;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The two versions of a buy, and of a sale, which names nearly the same accounts. Version 3 is the smallest and cheapest, and names neither a protocol fee
 * recipient nor a creator vault, the two accounts that go stale; but it refuses cashback coins.
 */
public final class BuyInstructions {
    public static final byte[] EXACT_QUOTE_IN_V2 = Pump.discriminator("c2ab1c46684d5b2f");
    public static final byte[] EXACT_QUOTE_IN_V3 = Pump.discriminator("e1f7501ed5b38488");
    public static final byte[] EXACT_TOKENS_V2 = Pump.discriminator("b817ee6167c5d33d");
    public static final byte[] EXACT_TOKENS_V3 = Pump.discriminator("07051dc4f5176550");

    public static final byte[] SELL_V2 = Pump.discriminator("5df6823ce7e940b2");
    public static final byte[] SELL_V3 = Pump.discriminator("1c92de7726c469d5");

    private final Coin coin;
    private final Address user;
    private final Address quoteMint;
    private final Address quoteProgram;
    private final FeeSchedule.Recipients recipients;
    private final Address tokenAccount;

    /** A SOL coin is bought with native SOL, but names wrapped SOL accounts all the same; they need not exist. */
    public BuyInstructions(Coin coin, Address user, Address quoteProgram, FeeSchedule.Recipients recipients) {
        this.coin = coin;
        this.user = user;
        this.quoteMint = coin.quotedInSol() ? Programs.WRAPPED_SOL : coin.quoteMint();
        this.quoteProgram = quoteProgram;
        this.recipients = recipients;
        this.tokenAccount = Programs.tokenAccount(user, coin.mint(), coin.tokenProgram());
    }

    /** Where the tokens go. */
    public Address tokenAccount() {
        return tokenAccount;
    }

    /** No buy creates the buyer's token account, so this comes first. */
    public Instruction createTokenAccount() {
        return Programs.createTokenAccount(user, tokenAccount, coin.mint(), coin.tokenProgram());
    }

    public Instruction v3(BuyOrder order) {
        return new Instruction(Pump.PROGRAM, v3Accounts(), data(order, false));
    }

    public Instruction v2(BuyOrder order) {
        return new Instruction(Pump.PROGRAM, v2Accounts(), data(order, true));
    }

    /** In the version that the coin takes. */
    public Instruction sell(SellOrder order) {
        if (!coin.cashback()) {
            return new Instruction(Pump.PROGRAM, v3Accounts(), order.data(SELL_V3));
        }
        List<Instruction.Account> accounts = new ArrayList<>(v2Accounts());
        accounts.remove(readonly(Pump.GLOBAL_VOLUME_ACCUMULATOR));
        return new Instruction(Pump.PROGRAM, accounts, order.data(SELL_V2));
    }

    private List<Instruction.Account> v3Accounts() {
        return List.of(
                readonly(Pump.GLOBAL),
                readonly(coin.mint()),
                readonly(quoteMint),
                readonly(coin.tokenProgram()),
                readonly(quoteProgram),
                writable(coin.bondingCurve()),
                writable(curveTokenAccount()),
                writable(quoteAccount(coin.bondingCurve())),
                payer(user),
                writable(tokenAccount),
                writable(quoteAccount(user)),
                writable(Pump.userVolumeAccumulator(user)),
                readonly(Pump.FEE_CONFIG),
                writable(coin.quotedInSol() ? recipients.buyback() : quoteAccount(recipients.buyback())),
                readonly(Programs.SYSTEM),
                readonly(Pump.EVENT_AUTHORITY),
                readonly(Pump.PROGRAM));
    }

    private List<Instruction.Account> v2Accounts() {
        Address creatorVault = Pump.creatorVault(coin.creator());
        Address volume = Pump.userVolumeAccumulator(user);
        return List.of(
                readonly(Pump.GLOBAL),
                readonly(coin.mint()),
                readonly(quoteMint),
                readonly(coin.tokenProgram()),
                readonly(quoteProgram),
                readonly(Programs.ASSOCIATED_TOKEN),
                writable(recipients.fee()),
                writable(quoteAccount(recipients.fee())),
                writable(recipients.buyback()),
                writable(quoteAccount(recipients.buyback())),
                writable(coin.bondingCurve()),
                writable(curveTokenAccount()),
                writable(quoteAccount(coin.bondingCurve())),
                payer(user),
                writable(tokenAccount),
                writable(quoteAccount(user)),
                writable(creatorVault),
                writable(quoteAccount(creatorVault)),
                readonly(Pump.sharingConfig(coin.mint())),
                readonly(Pump.GLOBAL_VOLUME_ACCUMULATOR),
                writable(volume),
                writable(quoteAccount(volume)),
                readonly(Pump.FEE_CONFIG),
                readonly(Pump.FEE_PROGRAM),
                readonly(Programs.SYSTEM),
                readonly(Pump.EVENT_AUTHORITY),
                readonly(Pump.PROGRAM));
    }

    private Address curveTokenAccount() {
        return Programs.tokenAccount(coin.bondingCurve(), coin.mint(), coin.tokenProgram());
    }

    private Address quoteAccount(Address owner) {
        return Programs.tokenAccount(owner, quoteMint, quoteProgram);
    }

    static byte[] data(BuyOrder order, boolean v2) {
        return order.kind() == BuyOrder.Kind.EXACT_BUDGET
                ? data(v2 ? EXACT_QUOTE_IN_V2 : EXACT_QUOTE_IN_V3, order.spend(), order.minTokensOut())
                : data(v2 ? EXACT_TOKENS_V2 : EXACT_TOKENS_V3, order.tokensOut(), order.spend());
    }

    /** Every buy and sale takes an amount, and a limit on the other side's. */
    static byte[] data(byte[] discriminator, long amount, long limit) {
        byte[] data = Arrays.copyOf(discriminator, discriminator.length + 2 * Long.BYTES);
        LittleEndian.putLong(data, discriminator.length, amount);
        LittleEndian.putLong(data, discriminator.length + Long.BYTES, limit);
        return data;
    }
}
