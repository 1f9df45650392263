/** What listeners are given, and the JSON of events. */
@NullMarked
package dev.harrier.sniper.event.internal;

import org.jspecify.annotations.NullMarked;
