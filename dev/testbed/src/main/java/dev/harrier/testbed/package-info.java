/** A loopback provider whose ledger is executed by the programs that Pump.fun publishes. For tests only. */
@NullMarked
package dev.harrier.testbed;

import org.jspecify.annotations.NullMarked;
