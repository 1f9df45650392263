/** A provider's open connections, and the faults that can befall them. May change in any release. */
@NullMarked
package dev.harrier.simulator.internal.network;

import org.jspecify.annotations.NullMarked;
