package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.event.internal.JsonLine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A listener that prints what {@code --json} does on the way of a buy, by Harrier's writer or by Jackson's. */
final class JsonWriters implements Consumer<SniperEvent> {
    private static final int WARM_UP_ROUNDS = 2_000;

    private final OutputStream out;
    private final @Nullable JacksonLines jackson;
    private final JsonLine lines = new JsonLine();
    private final EventJson own = new EventJson(lines);

    JsonWriters(OutputStream out, boolean byJackson) throws IOException {
        this.out = out;
        this.jackson = byJackson ? new JacksonLines(out) : null;
    }

    /** Has both compiled, and checks that they write the same bytes. */
    static void warmUp() throws IOException {
        Address mint = Keypair.generate().address();
        for (int i = 0; i < WARM_UP_ROUNDS; i++) {
            Instant time = Instant.ofEpochMilli(1_001L * i);
            SniperEvent.Valuation valuation =
                    new SniperEvent.Valuation(i, 31L * i, 1L << 49, 0.37 * i, 1.9 * i, i / 2e3);
            Signals signals = new Signals(0.1, 0.0, 0.25, i, 2, 0.3, 0.0, 0.0, i, 0, 7L * i, 0, 1, null, 0.5, null);
            List<SniperEvent> events = List.of(
                    new SniperEvent.Update(time, mint, valuation),
                    new SniperEvent.Eligible(time, mint, valuation, signals),
                    new SniperEvent.Buy(time, mint, i, i, i, i, mint, true, "A".repeat(1_000), i));
            ByteArrayOutputStream ours = new ByteArrayOutputStream();
            ByteArrayOutputStream theirs = new ByteArrayOutputStream();
            events.forEach(new JsonWriters(ours, false).andThen(new JsonWriters(theirs, true)));
            if (!Arrays.equals(ours.toByteArray(), theirs.toByteArray())) {
                throw new IllegalStateException(
                        "the writers differ:\n" + ours.toString(UTF_8) + theirs.toString(UTF_8));
            }
        }
    }

    @Override
    public void accept(SniperEvent event) {
        try {
            if (jackson != null
                    && (event instanceof SniperEvent.Update
                            || event instanceof SniperEvent.Eligible
                            || event instanceof SniperEvent.Buy)) {
                jackson.write((SniperEvent.CoinEvent) event);
                return;
            }
            own.append(event);
            if (!(event instanceof SniperEvent.Eligible)) {
                out.write(lines.buffer(), 0, lines.length());
                lines.clear();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
