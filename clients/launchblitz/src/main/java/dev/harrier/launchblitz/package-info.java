/** A client for LaunchBlitz's transaction socket. Start at {@link dev.harrier.launchblitz.LaunchBlitzClient}. */
@NullMarked
package dev.harrier.launchblitz;

import org.jspecify.annotations.NullMarked;
