/** The wording of alerts, and how each service takes them. */
@NullMarked
package dev.harrier.outputs.alerts.internal;

import org.jspecify.annotations.NullMarked;
