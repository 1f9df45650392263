/** {@code harrier bron}, which stands in for Bron's own command line. */
@NullMarked
package dev.harrier.cli.bron.internal;

import org.jspecify.annotations.NullMarked;
