package dev.harrier.sniper.market.internal;

import dev.harrier.core.internal.KeySet;
import dev.harrier.core.solana.Address;
import java.util.Collection;

/** Wallets to look for among a coin's holders. It never changes. */
public final class WalletSet {
    private final KeySet digests = new KeySet();

    public WalletSet(Collection<Address> wallets) {
        wallets.forEach(wallet -> digests.add(Digests.of(wallet)));
    }

    boolean contains(long digest) {
        return digests.contains(digest);
    }
}
