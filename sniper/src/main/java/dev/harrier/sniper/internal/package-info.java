/** What joins the feeds, the engine and the listeners. May change in any release. */
@NullMarked
package dev.harrier.sniper.internal;

import org.jspecify.annotations.NullMarked;
