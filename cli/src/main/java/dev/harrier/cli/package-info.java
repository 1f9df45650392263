/** The entry point of the {@code harrier} command. */
@NullMarked
package dev.harrier.cli;

import org.jspecify.annotations.NullMarked;
