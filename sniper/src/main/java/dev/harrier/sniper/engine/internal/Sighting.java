package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.PumpEvent;
import java.util.List;
import java.util.function.Supplier;

/**
 * A successful transaction's Pump.fun events, as one feed delivered them. The signature is encoded only if asked for.
 *
 * @param whole false if its log was cut, so that its last events may be missing
 */
public record Sighting(
        String source, Position position, Supplier<String> signature, List<PumpEvent> events, boolean whole) {}
