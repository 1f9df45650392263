/** A sniper's events, sent to a Kafka topic. */
@NullMarked
package dev.harrier.outputs.kafka;

import org.jspecify.annotations.NullMarked;
