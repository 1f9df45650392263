/** The {@code decode} command. May change in any release. */
@NullMarked
package dev.harrier.cli.decode.internal;

import org.jspecify.annotations.NullMarked;
