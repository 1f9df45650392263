/** Where a decision becomes signed bytes and a paper fill. It has no I/O, threads or clock. */
@NullMarked
package dev.harrier.sniper.execution.internal;

import org.jspecify.annotations.NullMarked;
