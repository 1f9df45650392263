/** The {@code history} command, which reads the journal. */
@NullMarked
package dev.harrier.cli.history.internal;

import org.jspecify.annotations.NullMarked;
