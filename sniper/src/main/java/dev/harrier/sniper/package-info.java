/** Watches Pump.fun launches, and builds, signs and simulates buys. Start at {@link dev.harrier.sniper.Sniper}. */
@NullMarked
package dev.harrier.sniper;

import org.jspecify.annotations.NullMarked;
