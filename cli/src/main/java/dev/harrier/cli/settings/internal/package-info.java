/** The sniper's settings: their names and flags, and how they become a sniper. */
@NullMarked
package dev.harrier.cli.settings.internal;

import org.jspecify.annotations.NullMarked;
