/** Has the JVM compile the hot path before the first buy, and keeps it in the caches. */
@NullMarked
package dev.harrier.sniper.warmup.internal;

import org.jspecify.annotations.NullMarked;
