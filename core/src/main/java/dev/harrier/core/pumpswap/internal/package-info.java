/** PumpSwap, where a coin trades once it has graduated: events, accounts, quotes and sales. May change in any release. */
@NullMarked
package dev.harrier.core.pumpswap.internal;

import org.jspecify.annotations.NullMarked;
