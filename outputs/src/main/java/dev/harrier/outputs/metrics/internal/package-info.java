/** A run's health and its Prometheus metrics. */
@NullMarked
package dev.harrier.outputs.metrics.internal;

import org.jspecify.annotations.NullMarked;
