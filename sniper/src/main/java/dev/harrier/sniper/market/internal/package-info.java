/** What is true of each coin, and whether that is current. It knows no threshold, and has no I/O, threads or clock. */
@NullMarked
package dev.harrier.sniper.market.internal;

import org.jspecify.annotations.NullMarked;
