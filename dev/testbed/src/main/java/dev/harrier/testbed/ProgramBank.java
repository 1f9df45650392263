package dev.harrier.testbed;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.Bank;
import dev.harrier.simulator.internal.program.DryRun;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Executes transactions in LiteSVM, and adds them to the ledger that the servers stream. Safe on any thread. */
final class ProgramBank implements Bank {
    private static final String STALE = "BlockhashNotFound";

    private final Ledger ledger;
    private final LiteSvm svm;

    ProgramBank(Ledger ledger, LiteSvm svm) {
        this.ledger = ledger;
        this.svm = svm;
    }

    Address blockhash() {
        return ledger.lastBlock().hash();
    }

    /** An account that the programs do not have may be one that the simulator serves, such as a price feed. */
    @Override
    public @Nullable SubscribeUpdateAccountInfo account(Address address) {
        synchronized (ledger) {
            SubscribeUpdateAccountInfo account =
                    svm.accounts(List.of(address)).getOrDefault(address, ledger.account(address));
            return Execution.lamports(account) == 0 ? null : account;
        }
    }

    @Override
    public long balance(Address address) {
        return Execution.lamports(account(address));
    }

    void setAccount(SubscribeUpdateAccountInfo account) {
        synchronized (ledger) {
            svm.setAccount(account);
            ledger.store(account);
        }
    }

    @Override
    public DryRun.Result simulate(SignedMessage transaction, boolean checkBlockhash) {
        return checkBlockhash && !ledger.isRecent(transaction.message().blockhash())
                ? DryRun.Result.refused(STALE, -1)
                : simulate(transaction).result();
    }

    Execution simulate(SignedMessage transaction) {
        synchronized (ledger) {
            svm.setClock(ledger.slot(), ledger.now());
            return svm.simulate(transaction);
        }
    }

    /** @param amend changes a transaction that succeeded, and its accounts, before anyone sees it */
    Execution execute(SignedMessage transaction, UnaryOperator<Execution> amend) {
        synchronized (ledger) {
            if (!ledger.isRecent(transaction.message().blockhash())) {
                return Execution.refused(transaction, STALE);
            }
            svm.setClock(ledger.slot(), ledger.now());
            Execution executed = svm.execute(transaction);
            Execution execution = executed.succeeded() ? amend.apply(executed) : executed;
            execution.after().forEach((address, account) -> {
                if (!account.equals(executed.after().get(address))) {
                    svm.setAccount(account);
                }
            });
            // One that paid no fee was refused, and is in no block.
            if (execution.networkFee() > 0) {
                ledger.execute(GeyserUpdates.transaction(execution), GeyserUpdates.writes(execution));
            }
            return execution;
        }
    }
}
