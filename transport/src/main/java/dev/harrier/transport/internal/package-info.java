/** HTTP, the reconnecting WebSocket, backoff, proxies and redaction. May change in any release. */
@NullMarked
package dev.harrier.transport.internal;

import org.jspecify.annotations.NullMarked;
