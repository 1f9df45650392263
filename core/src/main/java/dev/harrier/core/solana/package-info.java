/** Solana's addresses and keys. */
@NullMarked
package dev.harrier.core.solana;

import org.jspecify.annotations.NullMarked;
