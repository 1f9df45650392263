/** The price of SOL. May change in any release. */
@NullMarked
package dev.harrier.streams.price.internal;

import org.jspecify.annotations.NullMarked;
