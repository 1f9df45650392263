/** Where buys and sales are decided. It builds no transaction, and has no I/O, threads or clock. */
@NullMarked
package dev.harrier.sniper.strategy.internal;

import org.jspecify.annotations.NullMarked;
