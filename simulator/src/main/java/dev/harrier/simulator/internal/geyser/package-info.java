/** The simulator's Geyser gRPC face. May change in any release. */
@NullMarked
package dev.harrier.simulator.internal.geyser;

import org.jspecify.annotations.NullMarked;
