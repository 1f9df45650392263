/** Carries the sniper's events to places that may be slow or away, at no cost to the sniper. */
@NullMarked
package dev.harrier.outputs.delivery.internal;

import org.jspecify.annotations.NullMarked;
