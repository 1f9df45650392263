/** A simulated Pump.fun market on loopback, for testing a program that reads one. */
@NullMarked
package dev.harrier.simulator;

import org.jspecify.annotations.NullMarked;
