package dev.harrier.sniper.feed.internal;

import dev.harrier.sniper.FeedMode;
import dev.harrier.streams.Commitment;
import java.time.Clock;
import java.util.List;

/**
 * Where a run's market comes from.
 *
 * @param clock what events and ages go by
 */
public record FeedSettings(List<FeedEndpoint> endpoints, FeedMode mode, Commitment commitment, Clock clock) {}
