/** Compact sets of 64-bit keys. May change in any release. */
@NullMarked
package dev.harrier.core.internal;

import org.jspecify.annotations.NullMarked;
