/** Sending a stream of requests. May change in any release. */
@NullMarked
package dev.harrier.launchblitz.internal;

import org.jspecify.annotations.NullMarked;
