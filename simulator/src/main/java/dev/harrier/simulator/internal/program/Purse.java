package dev.harrier.simulator.internal.program;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.chain.Ledger;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What wallets have left as a dry run spends from them. */
final class Purse {
    private final Ledger ledger;
    private final Map<Address, Long> left = new HashMap<>();

    Purse(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Takes the lamports, or says why it cannot. */
    @Nullable
    Failure pay(Address wallet, long lamports) {
        long has = left.computeIfAbsent(wallet, ledger::balance);
        if (has < lamports) {
            return Failure.tooPoor(has, lamports);
        }
        left.put(wallet, has - lamports);
        return null;
    }
}
