/** Wires feeds, engine and listeners into a run, and gives them their threads. */
@NullMarked
package dev.harrier.sniper.runtime.internal;

import org.jspecify.annotations.NullMarked;
