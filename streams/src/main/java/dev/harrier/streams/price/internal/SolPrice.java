package dev.harrier.streams.price.internal;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** @param asOf when its source last changed it, if that says */
public record SolPrice(BigDecimal usd, @Nullable Instant asOf) {}
