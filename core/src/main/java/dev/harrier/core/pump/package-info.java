/**
 * Pump.fun without a network: decodes its events and accounts, and quotes and builds buys and sales. Amounts are unsigned, in
 * lamports or a token's smallest units. Accounts and events of older and newer layouts are read too. Bad input is an
 * {@link java.lang.IllegalArgumentException}. Everything here is immutable, and safe on any thread.
 */
@NullMarked
package dev.harrier.core.pump;

import org.jspecify.annotations.NullMarked;
