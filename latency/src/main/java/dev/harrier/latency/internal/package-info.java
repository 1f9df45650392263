/** Races feeds against each other, and says how sure the result is. */
@NullMarked
package dev.harrier.latency.internal;

import org.jspecify.annotations.NullMarked;
