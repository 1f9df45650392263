/** What all of Harrier's clients say about their connections. */
@NullMarked
package dev.harrier.transport;

import org.jspecify.annotations.NullMarked;
