package dev.harrier.simulator.internal.program;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import org.jspecify.annotations.Nullable;

/** The ledger's own accounts, and this package's model of the program. */
public record SimulatedBank(Ledger ledger, Curves curves) implements Bank {
    @Override
    public @Nullable SubscribeUpdateAccountInfo account(Address address) {
        return ledger.account(address);
    }

    @Override
    public long balance(Address address) {
        SubscribeUpdateAccountInfo account = ledger.account(address);
        return account == null ? ledger.balance(address) : account.getLamports();
    }

    @Override
    public DryRun.Result simulate(SignedMessage transaction, boolean checkBlockhash) {
        return new DryRun(ledger, curves, transaction.message()).run(checkBlockhash);
    }
}
