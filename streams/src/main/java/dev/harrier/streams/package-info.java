/** What the Geyser and the JSON-RPC clients share. */
@NullMarked
package dev.harrier.streams;

import org.jspecify.annotations.NullMarked;
