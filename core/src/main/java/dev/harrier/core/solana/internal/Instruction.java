package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import java.util.List;

/** A call of a program, with its accounts named by address. */
public record Instruction(Address program, List<Account> accounts, byte[] data) {
    public record Account(Address address, boolean writable, boolean signer) {}

    public static Account readonly(Address address) {
        return new Account(address, false, false);
    }

    public static Account writable(Address address) {
        return new Account(address, true, false);
    }

    /** An account that is writable and signs. */
    public static Account payer(Address address) {
        return new Account(address, true, true);
    }
}
