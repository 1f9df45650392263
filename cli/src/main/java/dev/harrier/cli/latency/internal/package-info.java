/** The latency command: its feeds, its live output and its reports. */
@NullMarked
package dev.harrier.cli.latency.internal;

import org.jspecify.annotations.NullMarked;
