package dev.harrier.sniper.recording.internal;

import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.event.internal.EventCounts;
import dev.harrier.sniper.market.internal.Input;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Plays a recording's entries to an engine of its own. One thread. */
public final class Player {
    private final Engine engine;
    private final boolean pricePinned;
    private List<Entry.Ruling> rulings = List.of();

    public Player(Header header, EngineSettings strategy, Consumer<SniperEvent> events) {
        List<Filter> filters = new ArrayList<>(strategy.rules().filters());
        for (String name : header.filters()) {
            if (!header.settings().containsKey(name)) {
                filters.add(new StandIn(name));
            }
        }
        // Where two filters object, the first is the reason, so they keep the order they had.
        filters.sort(Comparator.comparing(filter -> header.filters().indexOf(filter.name()), Integer::compareUnsigned));
        engine = new Engine(
                strategy.rules().withFilters(filters), strategy.order(), events::accept, () -> 0, header.at());
        pricePinned = strategy.solUsd() != null;
        if (strategy.solUsd() != null) {
            engine.accept(header.at(), Input.Price.pinned(strategy.solUsd()));
        }
    }

    /** The whole of a recording, with a summary after it. It stops early once {@code wanted} is false. */
    public static void replay(
            RecordingReader recording, EngineSettings strategy, Consumer<SniperEvent> events, BooleanSupplier wanted)
            throws IOException {
        long at = recording.header().at();
        EventCounts tally = new EventCounts(Instant.ofEpochMilli(at));
        Player player = new Player(recording.header(), strategy, events.andThen(tally::count));
        for (Entry entry = recording.next(); entry != null && wanted.getAsBoolean(); entry = recording.next()) {
            player.play(entry);
            at = Math.max(at, entry.at());
        }
        player.engine.finish();
        events.accept(tally.summary(Instant.ofEpochMilli(at), 0, 0, 0, List.of()));
    }

    public void play(Entry entry) {
        rulings = entry.rulings();
        boolean overridden = pricePinned && entry.input() instanceof Input.Price;
        engine.accept(entry.at(), overridden ? new Input.Tick(0) : entry.input());
    }

    /** Says what a filter that is not here said. */
    private final class StandIn implements Filter {
        private final String name;

        StandIn(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Verdict judge(Candidate coin) {
            for (Entry.Ruling ruling : rulings) {
                if (ruling.filter().equals(name)
                        && ruling.mint().equals(coin.launch().mint())
                        && ruling.atLaunch() == coin.atThreshold().isEmpty()) {
                    return ruling.verdict();
                }
            }
            return Verdict.PASS;
        }
    }
}
