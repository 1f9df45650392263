package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;

/** {@code create} and {@code create_v2}: what is known of a launch when its event is missing. */
public final class CreateInstruction {
    public static final byte[] CREATE = Pump.discriminator("181ec828051c0777");
    public static final byte[] CREATE_V2 = Pump.discriminator("d6904cec5f8b31b4");

    private static final int MINT = 0;
    private static final int BONDING_CURVE = 2;
    private static final int USER = 7;
    private static final int USER_V2 = 5;
    private static final int QUOTE_MINT_V2 = 16;

    private CreateInstruction() {}

    static boolean isCreate(Span data) {
        return data.startsWith(CREATE_V2) || data.startsWith(CREATE);
    }

    /** The launch, without what only its event has: the timestamp, reserves and supply are 0. */
    public static CreateEvent read(ExecutedTransaction transaction, int instruction) {
        Span data = transaction.data(instruction, new Span());
        boolean v2 = data.startsWith(CREATE_V2);
        int accounts = transaction.accountCount(instruction);
        int user = v2 ? USER_V2 : USER;
        if (accounts <= user) {
            throw new MalformedDataException("a create instruction has only " + accounts + " accounts");
        }
        Address quote =
                v2 && accounts > QUOTE_MINT_V2 ? transaction.account(instruction, QUOTE_MINT_V2) : Programs.ZERO;

        BorshReader in = new BorshReader("create instruction", v2 ? CREATE_V2 : CREATE, data);
        String name = in.string();
        String symbol = in.string();
        String uri = in.string();
        Address creator = in.key();
        boolean mayhem = v2 && in.bool();
        boolean cashback = v2 && in.bool();
        long creatorFeeBps = v2 ? in.u64() : 0;
        boolean holderReward = v2 && in.bool();
        CreateEvent launch = new CreateEvent(
                name,
                symbol,
                uri,
                transaction.account(instruction, MINT),
                transaction.account(instruction, BONDING_CURVE),
                transaction.account(instruction, user),
                creator,
                0,
                0,
                0,
                0,
                0,
                v2 ? Programs.TOKEN_2022 : Programs.TOKEN,
                mayhem,
                cashback,
                Pump.isSol(quote) ? Programs.ZERO : quote,
                0,
                creatorFeeBps,
                holderReward,
                0);
        return in.requiring(3, launch);
    }
}
