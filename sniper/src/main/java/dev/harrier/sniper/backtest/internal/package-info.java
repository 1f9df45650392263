/** Trading on paper against a recording. */
@NullMarked
package dev.harrier.sniper.backtest.internal;

import org.jspecify.annotations.NullMarked;
