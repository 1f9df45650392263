package dev.harrier.sniper.recording.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.event.internal.EventCounts;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Plays a recording to an engine of its own. One thread. */
public final class Playback {
    private record Followed(Address mint, long until) {}

    private final Header header;
    private final Engine engine;
    /** Oldest first. An older recording does not say when it stops following a coin, so that is worked out. */
    private final Queue<Followed> followed = new ArrayDeque<>();

    private List<Entry.FilterVerdict> verdicts = List.of();
    private long now;

    /** @param backtest whether transactions and updates are left out, and positions that are open at the end are reported */
    public Playback(Header header, boolean backtest) {
        this.header = header;
        this.now = header.at();
        this.engine = new Engine((curve, watched) -> {}, new Engine.Mode(backtest, header.pools()), () -> 0, now);
    }

    /**
     * The whole of a recording, with a summary after it. It stops early once {@code wanted} is false.
     *
     * @param recordedFilters as for {@link #withRecordedFilters}
     */
    public static SniperEvent.Summary replay(
            RecordingReader recording,
            EngineSettings settings,
            boolean recordedFilters,
            Consumer<SniperEvent> events,
            BooleanSupplier wanted)
            throws IOException {
        EventCounts counts =
                new EventCounts(Instant.ofEpochMilli(recording.header().at()));
        Playback playback = new Playback(recording.header(), false);
        playback.add(
                recordedFilters ? playback.withRecordedFilters(settings) : settings, events.andThen(counts::count));
        for (Entry entry = recording.next(); entry != null && wanted.getAsBoolean(); entry = recording.next()) {
            playback.play(entry);
        }
        playback.finish();
        SniperEvent.Summary summary = counts.summary(Instant.ofEpochMilli(playback.now), 0, 0, 0, List.of());
        events.accept(summary);
        return summary;
    }

    /** The same settings, in which the recorded run's own filters repeat what they said. */
    public EngineSettings withRecordedFilters(EngineSettings settings) {
        List<Filter> filters = new ArrayList<>(settings.rules().filters());
        header.ownFilters().forEach(name -> filters.add(Filter.named(name, coin -> recordedVerdict(name, coin))));
        // Where two filters object, the first is the reason, so they keep the order they had.
        filters.sort(Comparator.comparing(filter -> header.filters().indexOf(filter.name()), Integer::compareUnsigned));
        return settings.withRules(settings.rules().withFilters(filters));
    }

    /** Before the first entry. */
    public void add(EngineSettings settings, Consumer<SniperEvent> events) {
        engine.add(settings, events);
    }

    public void play(Entry entry) {
        now = Math.max(now, entry.at());
        verdicts = List.of();
        while (!followed.isEmpty() && followed.element().until() < now) {
            Followed ended = followed.remove();
            engine.accept(ended.until(), new Input.Unfollowed(ended.mint()));
        }
        if (!header.pools()) {
            entry.launches()
                    .forEach(launch -> followed.add(
                            new Followed(launch.mint(), now + header.follow().toMillis())));
        }
        verdicts = entry.verdicts();
        engine.accept(entry.at(), entry.input());
    }

    /** The time of the latest entry. */
    public long now() {
        return now;
    }

    public Market market() {
        return engine.market();
    }

    public void finish() {
        engine.finish();
    }

    private Filter.Verdict recordedVerdict(String filter, Candidate coin) {
        for (Entry.FilterVerdict said : verdicts) {
            if (said.filter().equals(filter)
                    && said.mint().equals(coin.launch().mint())
                    && said.atLaunch() == coin.atThreshold().isEmpty()) {
                return said.verdict();
            }
        }
        return Filter.Verdict.PASS;
    }
}
