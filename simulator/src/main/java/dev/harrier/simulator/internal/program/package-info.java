/** A model of the Pump.fun program: its accounts, events, logs and checks. May change in any release. */
@NullMarked
package dev.harrier.simulator.internal.program;

import org.jspecify.annotations.NullMarked;
