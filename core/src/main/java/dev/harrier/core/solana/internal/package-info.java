/** Base58, program addresses, signing and the transaction formats. May change in any release. */
@NullMarked
package dev.harrier.core.solana.internal;

import org.jspecify.annotations.NullMarked;
