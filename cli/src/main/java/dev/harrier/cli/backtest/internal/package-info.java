/** A backtest's report: as text, as JSON and as a page. */
@NullMarked
package dev.harrier.cli.backtest.internal;

import org.jspecify.annotations.NullMarked;
