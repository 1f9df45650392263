/** {@code harrier launchblitz}. */
@NullMarked
package dev.harrier.cli.launchblitz.internal;

import org.jspecify.annotations.NullMarked;
