package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.solana.Address;

/** Something that set a pool's price. */
public sealed interface PoolEvent permits Migration, PoolTrade {
    Address pool();

    /** Who is paid the creator's fee, which can change. The zero key if nobody is. */
    Address coinCreator();

    /** The pool as this left it. */
    PoolReserves reserves();
}
