/** A client for Bron's treasury API. Start at {@link dev.harrier.bron.BronClient}. */
@NullMarked
package dev.harrier.bron;

import org.jspecify.annotations.NullMarked;
