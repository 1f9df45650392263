/** What the clients share beneath their public faces. May change in any release. */
@NullMarked
package dev.harrier.streams.internal;

import org.jspecify.annotations.NullMarked;
