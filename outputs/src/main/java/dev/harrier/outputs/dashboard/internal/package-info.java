/** The live page, and the server that it shares with the metrics. */
@NullMarked
package dev.harrier.outputs.dashboard.internal;

import org.jspecify.annotations.NullMarked;
