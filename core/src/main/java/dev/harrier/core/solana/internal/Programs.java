package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import java.util.List;

/** Solana's own programs and mints, and the few of their instructions that a trade needs. */
public final class Programs {
    /** All zero bytes. In a Pump.fun field it means "none". */
    public static final Address ZERO = Address.of(new byte[Address.LENGTH]);

    public static final Address SYSTEM = ZERO;
    public static final Address COMPUTE_BUDGET = Address.of("ComputeBudget111111111111111111111111111111");
    public static final Address TOKEN = Address.of("TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA");
    public static final Address TOKEN_2022 = Address.of("TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb");
    public static final Address ASSOCIATED_TOKEN = Address.of("ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL");
    public static final Address WRAPPED_SOL = Address.of("So11111111111111111111111111111111111111112");
    public static final Address USDC = Address.of("EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v");

    private Programs() {}

    /** The associated token account (ATA) of an owner for a mint. */
    public static Address tokenAccount(Address owner, Address mint, Address tokenProgram) {
        return ProgramAddress.find(ASSOCIATED_TOKEN, owner.toBytes(), tokenProgram, mint)
                .address();
    }

    /** {@code CreateIdempotent}: succeeds whether or not the account exists, so nobody has to look first. */
    public static Instruction createTokenAccount(Address owner, Address account, Address mint, Address tokenProgram) {
        List<Instruction.Account> accounts = List.of(
                Instruction.payer(owner),
                Instruction.writable(account),
                Instruction.readonly(owner),
                Instruction.readonly(mint),
                Instruction.readonly(SYSTEM),
                Instruction.readonly(tokenProgram));
        return new Instruction(ASSOCIATED_TOKEN, accounts, new byte[] {1});
    }

    /** Gives the owner the account's rent, and its SOL if it holds wrapped SOL. Fails if other tokens are left in it. */
    public static Instruction closeTokenAccount(Address owner, Address account, Address tokenProgram) {
        List<Instruction.Account> accounts =
                List.of(Instruction.writable(account), Instruction.writable(owner), Instruction.payer(owner));
        return new Instruction(tokenProgram, accounts, new byte[] {9});
    }

    public static Instruction transfer(Address from, Address to, long lamports) {
        return new Instruction(
                SYSTEM,
                List.of(Instruction.payer(from), Instruction.writable(to)),
                new ByteWriter().u32(2).u64(lamports).toBytes());
    }

    public static Instruction computeUnitLimit(int units) {
        return new Instruction(
                COMPUTE_BUDGET, List.of(), new ByteWriter().u8(2).u32(units).toBytes());
    }

    public static Instruction computeUnitPrice(long microLamports) {
        return new Instruction(
                COMPUTE_BUDGET,
                List.of(),
                new ByteWriter().u8(3).u64(microLamports).toBytes());
    }
}
