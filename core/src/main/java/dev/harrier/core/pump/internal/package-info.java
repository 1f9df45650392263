/** The Pump.fun program: its events, accounts, prices and buys. Follows the program, so may change in any release. */
@NullMarked
package dev.harrier.core.pump.internal;

import org.jspecify.annotations.NullMarked;
