/** Joins market, strategy and execution into the one state machine that live runs, replays and backtests share. */
@NullMarked
package dev.harrier.sniper.engine.internal;

import org.jspecify.annotations.NullMarked;
