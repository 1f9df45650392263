/** The simulated ledger: slots, accounts and recent history. May change in any release. */
@NullMarked
package dev.harrier.simulator.internal.chain;

import org.jspecify.annotations.NullMarked;
