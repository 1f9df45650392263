/** The commands that play a recording, {@code replay} and {@code backtest}, and the latter's reports. */
@NullMarked
package dev.harrier.cli.backtest.internal;

import org.jspecify.annotations.NullMarked;
