/** Alerts to Telegram, Discord and signed webhooks. */
@NullMarked
package dev.harrier.outputs.alerts;

import org.jspecify.annotations.NullMarked;
