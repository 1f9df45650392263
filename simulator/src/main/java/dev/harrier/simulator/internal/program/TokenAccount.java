package dev.harrier.simulator.internal.program;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The layout of an associated token account. */
public final class TokenAccount {
    /** Where the balance is. */
    public static final int AMOUNT_AT = 2 * Address.LENGTH;

    public static final int LENGTH = 165;
    /** With Token-2022's account type, and its mark of an owner who cannot change. */
    private static final int LENGTH_2022 = 170;

    private TokenAccount() {}

    static int length(Address tokenProgram) {
        return tokenProgram.equals(Programs.TOKEN) ? LENGTH : LENGTH_2022;
    }

    /** An owner's associated account, with no delegate. */
    static SubscribeUpdateAccountInfo of(Address owner, Address mint, Address tokenProgram, long amount) {
        byte[] nobody = new byte[4 + Address.LENGTH];
        boolean wrapped = mint.equals(Programs.WRAPPED_SOL);
        long rent = ProgramSettings.rent(length(tokenProgram));
        ByteWriter out =
                new ByteWriter().key(mint).key(owner).u64(amount).bytes(nobody).u8(1);
        out.u32(wrapped ? 1 : 0).u64(wrapped ? rent : 0).u64(0).bytes(nobody);
        byte[] data = Arrays.copyOf(out.u8(2).u16(7).u16(0).toBytes(), length(tokenProgram));
        return Ledger.account(
                Programs.tokenAccount(owner, mint, tokenProgram), tokenProgram, rent + (wrapped ? amount : 0), data);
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
