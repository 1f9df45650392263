/** The {@code subscribe} command. May change in any release. */
@NullMarked
package dev.harrier.cli.subscribe.internal;

import org.jspecify.annotations.NullMarked;
