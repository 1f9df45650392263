/** Transactions, accounts and logs that were saved from a node or from Geyser. */
@NullMarked
package dev.harrier.streams.saved.internal;

import org.jspecify.annotations.NullMarked;
