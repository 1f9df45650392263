/** A Pump.fun market on loopback, served over the real protocols, with faults on demand. May change in any release. */
@NullMarked
package dev.harrier.simulator.internal;

import org.jspecify.annotations.NullMarked;
