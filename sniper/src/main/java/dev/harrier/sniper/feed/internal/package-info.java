/** From providers' streams to the engine's inputs. May change in any release. */
@NullMarked
package dev.harrier.sniper.feed.internal;

import org.jspecify.annotations.NullMarked;
