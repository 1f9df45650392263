/** Benchmarks, which {@code dev/benchmarks/run} starts. They report ratios within one run. Not shipped. */
@NullMarked
package dev.harrier.benchmarks;

import org.jspecify.annotations.NullMarked;
