package dev.harrier.simulator.internal.program;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import org.jspecify.annotations.Nullable;

/** The accounts and programs from which a node answers reads and simulations. Called under the ledger's lock. */
public interface Bank {
    /** Null if it does not exist. */
    @Nullable
    SubscribeUpdateAccountInfo account(Address address);

    long balance(Address address);

    /**
     * Runs a transaction, whatever its signatures, and changes nothing.
     *
     * @throws IllegalArgumentException if it is not one that a node would try to run
     */
    DryRun.Result simulate(SignedMessage transaction, boolean checkBlockhash);
}
