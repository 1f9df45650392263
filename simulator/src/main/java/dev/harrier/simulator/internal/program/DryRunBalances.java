package dev.harrier.simulator.internal.program;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.chain.Ledger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The lamports, tokens and new accounts of wallets, as a dry run changes them. */
final class DryRunBalances {
    private final Ledger ledger;
    private final Map<Address, Long> lamports = new HashMap<>();
    private final Map<Address, Long> tokens = new HashMap<>();
    private final Set<Address> created = new HashSet<>();

    DryRunBalances(Ledger ledger) {
        this.ledger = ledger;
    }

    long lamports(Address wallet) {
        return lamports.computeIfAbsent(wallet, ledger::balance);
    }

    /** As the System program transfers. The amount is unsigned. */
    void pay(Address wallet, long amount) throws InstructionFailedException {
        long has = lamports(wallet);
        InstructionFailedException.when(Long.compareUnsigned(has, amount) < 0, InstructionError.tooPoor(has, amount));
        lamports.put(wallet, has - amount);
    }

    void receive(Address wallet, long amount) {
        lamports.put(wallet, lamports(wallet) + amount);
    }

    boolean exists(Address account) {
        return created.contains(account) || ledger.account(account) != null;
    }

    /** Pays an account's rent, unless it exists. */
    void create(Address payer, Address account, int length) throws InstructionFailedException {
        if (!exists(account)) {
            pay(payer, ProgramSettings.rent(length));
            created.add(account);
        }
    }

    long tokens(Address tokenAccount) {
        return tokens.computeIfAbsent(tokenAccount, address -> TokenAccount.amount(ledger.account(address)));
    }

    void addTokens(Address tokenAccount, long amount) {
        tokens.put(tokenAccount, tokens(tokenAccount) + amount);
    }
}
