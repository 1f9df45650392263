/** A sniper's live page, Prometheus metrics and health check. */
@NullMarked
package dev.harrier.outputs.dashboard;

import org.jspecify.annotations.NullMarked;
