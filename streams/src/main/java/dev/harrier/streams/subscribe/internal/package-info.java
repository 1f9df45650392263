/** A subscription that is described in words, streamed as JSON from a WebSocket or from Geyser. */
@NullMarked
package dev.harrier.streams.subscribe.internal;

import org.jspecify.annotations.NullMarked;
