/** The commands that run a sniper or its simulated market, and how they show its events. */
@NullMarked
package dev.harrier.cli.sniper.internal;

import org.jspecify.annotations.NullMarked;
