/** Recordings of the engine's inputs, and their replay. */
@NullMarked
package dev.harrier.sniper.recording.internal;

import org.jspecify.annotations.NullMarked;
