package dev.harrier.latency.internal;

import dev.harrier.transport.ConnectionStatus;

/** What a feed tells the race. A feed is its place in the list, and times are nanoseconds since the epoch. */
public sealed interface FeedEvent {
    int feed();

    long at();

    /**
     * @param key what is the same on every feed: a signature, or the slot
     * @param stamp the time that the message itself names, or 0
     */
    record Arrival(int feed, long at, String key, long slot, long stamp) implements FeedEvent {}

    record Connection(int feed, long at, ConnectionStatus status) implements FeedEvent {}

    /** A message that could not be timed. */
    record Unusable(int feed, long at, String cause) implements FeedEvent {}
}
