/** Solana's WebSocket subscriptions. Start at {@link dev.harrier.streams.rpc.SolanaSocket}. */
@NullMarked
package dev.harrier.streams.rpc;

import org.jspecify.annotations.NullMarked;
