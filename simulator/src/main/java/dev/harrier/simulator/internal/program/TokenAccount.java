package dev.harrier.simulator.internal.program;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import org.jspecify.annotations.Nullable;

/** The layout of an associated token account. */
public final class TokenAccount {
    /** Where the balance is. */
    public static final int AMOUNT_AT = 2 * Address.LENGTH;

    private static final int LENGTH = 165;
    /** With Token-2022's account type, and its mark of an owner who cannot change. */
    private static final int LENGTH_2022 = 170;

    private TokenAccount() {}

    static int length(Address tokenProgram) {
        return tokenProgram.equals(Programs.TOKEN) ? LENGTH : LENGTH_2022;
    }

    public static boolean is(SubscribeUpdateAccountInfo account) {
        Address program = Keys.address(account.getOwner());
        return (program.equals(Programs.TOKEN) || program.equals(Programs.TOKEN_2022))
                && account.getData().size() == length(program);
    }

    public static Address mint(SubscribeUpdateAccountInfo account) {
        return Keys.address(account.getData().substring(0, Address.LENGTH));
    }

    public static Address owner(SubscribeUpdateAccountInfo account) {
        return Keys.address(account.getData().substring(Address.LENGTH, AMOUNT_AT));
    }

    /** 0 if there is no account. */
    public static long amount(@Nullable SubscribeUpdateAccountInfo account) {
        return account == null || !is(account)
                ? 0
                : LittleEndian.getLong(account.getData().toByteArray(), AMOUNT_AT);
    }
}
