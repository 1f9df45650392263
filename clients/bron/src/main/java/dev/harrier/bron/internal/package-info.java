/** Bron's protocol: signing, requests, and the transaction stream. */
@NullMarked
package dev.harrier.bron.internal;

import org.jspecify.annotations.NullMarked;
