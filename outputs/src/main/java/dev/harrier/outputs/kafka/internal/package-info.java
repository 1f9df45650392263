/** The sniper's events, sent to a Kafka topic. */
@NullMarked
package dev.harrier.outputs.kafka.internal;

import org.jspecify.annotations.NullMarked;
