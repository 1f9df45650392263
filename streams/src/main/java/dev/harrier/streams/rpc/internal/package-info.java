/** Solana JSON-RPC, and its JSON for accounts and transactions. May change in any release. */
@NullMarked
package dev.harrier.streams.rpc.internal;

import org.jspecify.annotations.NullMarked;
