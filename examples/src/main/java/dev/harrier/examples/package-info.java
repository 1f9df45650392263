/** A short program for each library. The manual quotes them. */
@NullMarked
package dev.harrier.examples;

import org.jspecify.annotations.NullMarked;
