package dev.harrier.sniper.backtest.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.recording.internal.Entry;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingReader;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Tries settings on one recording after another, all in one pass. One thread. */
public final class Backtest {
    /**
     * What is known of the recordings.
     *
     * @param began in epoch milliseconds
     * @param millis how long they last together
     * @param gaps how often the recorded runs missed slots
     * @param repeats launches that an earlier recording had too, which count once
     * @param feeSchedule whether all have Pump.fun's fees. If not, the standard 1.25% was charged
     * @param pools whether all follow graduated coins
     * @param realReserves false if a mayhem coin's real reserves are not in them
     */
    public record Coverage(
            long began,
            long ended,
            long millis,
            long gaps,
            long repeats,
            boolean simulated,
            boolean feeSchedule,
            boolean pools,
            boolean realReserves) {}

    /** @param recordedFilters whether the recorded run's own filters repeat what they said */
    public record Plan(EngineSettings settings, boolean recordedFilters) {
        public PaperTrading paper() {
            return requireNonNull(settings.paper());
        }

        public Plan withDelay(int slots) {
            return new Plan(settings.withPaper(paper().withDelaySlots(slots)), recordedFilters);
        }

        /** What it is to be seen beside: itself at each usual delay, and last the baseline. */
        public List<Plan> comparisons() {
            return Stream.concat(DELAYS.stream().map(this::withDelay), Stream.of(baseline()))
                    .toList();
        }

        /** Buys every coin at its launch, with no filter and no limit, and sells by the same exits. */
        public Plan baseline() {
            EntryRules every = new EntryRules(
                    BigDecimal.ZERO,
                    MarketCapBasis.RESERVES,
                    Duration.ZERO,
                    settings.rules().monitoringWindow());
            return new Plan(
                    settings.withRules(every)
                            .withPaper(paper().withBalanceLamports(null).withMaxPositions(null)),
                    false);
        }
    }

    /** From a bot beside the leader to one on a free plan. */
    private static final List<Integer> DELAYS = List.of(1, 3, 6);

    private record Launched(Address mint, long timestamp) {}

    private final List<Ledger> ledgers;
    private final Set<Launched> earlier = new HashSet<>();
    private final Map<Address, Long> launchTimes = new HashMap<>();
    private final Map<Address, String> symbols = new HashMap<>();
    private boolean keepsSkips;
    private long began = Long.MAX_VALUE;
    private long ended;
    private long millis;
    private long gaps;
    private long repeats;
    private boolean simulated;
    private boolean feeSchedule = true;
    private boolean pools = true;
    private boolean realReserves = true;

    public Backtest(List<Plan> plans) {
        ledgers = plans.stream().map(Ledger::new).toList();
    }

    /** Has the outcomes list the coins that were skipped too. There are many, so by default they do not. */
    public void keepSkips() {
        keepsSkips = true;
        ledgers.forEach(Ledger::keepSkips);
    }

    /** By mint. Empty unless it {@linkplain #keepSkips keeps skips}. */
    public Map<Address, String> symbols() {
        return symbols;
    }

    /** Plays files from the earliest to the latest, in whatever order they are given. */
    public void play(List<Path> files) throws IOException {
        Map<Path, Long> starts = new HashMap<>();
        for (Path file : files.size() > 1 ? files : List.<Path>of()) {
            try (RecordingReader reader = new RecordingReader(Files.newInputStream(file))) {
                starts.put(file, reader.header().at());
            }
        }
        for (Path file : files.stream()
                .sorted(Comparator.comparing(each -> starts.getOrDefault(each, 0L)))
                .toList()) {
            try (RecordingReader reader = new RecordingReader(Files.newInputStream(file))) {
                play(reader, () -> true);
            }
        }
    }

    /** Give the recordings from the earliest to the latest. It stops early once {@code wanted} is false. */
    public void play(RecordingReader recording, BooleanSupplier wanted) throws IOException {
        Header header = recording.header();
        Playback playback = new Playback(header, true);
        for (Ledger ledger : ledgers) {
            Plan plan = ledger.plan();
            ledger.nextRecording(header.at() - millis);
            playback.add(
                    plan.recordedFilters() ? playback.withRecordedFilters(plan.settings()) : plan.settings(), ledger);
        }
        Set<Launched> launched = new HashSet<>();
        Set<Address> mayhem = new HashSet<>();
        for (Entry entry = recording.next(); entry != null && wanted.getAsBoolean(); entry = recording.next()) {
            boolean repeat = false;
            for (CreateEvent launch : entry.launches()) {
                Launched key = new Launched(launch.mint(), launch.timestamp());
                repeat |= earlier.contains(key);
                repeats += launched.add(key) && earlier.contains(key) ? 1 : 0;
                launchTimes.putIfAbsent(launch.mint(), entry.at());
                if (keepsSkips) {
                    symbols.put(launch.mint(), launch.symbol());
                }
                if (launch.isMayhemMode()) {
                    mayhem.add(launch.mint());
                }
            }
            gaps += entry.input() instanceof Input.Gap ? 1 : 0;
            realReserves = realReserves && !lacksRealReserves(entry.input(), mayhem);
            if (!repeat) {
                playback.play(entry);
            }
        }
        playback.finish();
        earlier.addAll(launched);
        began = Math.min(began, header.at());
        ended = Math.max(ended, playback.now());
        millis += playback.now() - header.at();
        simulated |= recording.isSimulated();
        feeSchedule &= playback.market().feeSchedule() != null;
        pools &= header.pools();
    }

    public Coverage coverage() {
        return new Coverage(began, ended, millis, gaps, repeats, simulated, feeSchedule, pools, realReserves);
    }

    /** In the order of the plans. */
    public List<Outcome> outcomes() {
        return ledgers.stream().map(Ledger::outcome).toList();
    }

    /** When a position's coin was launched, in epoch milliseconds; for one that an earlier run opened, when that decided. */
    public long launchTime(SniperEvent.Position position) {
        return launchTimes.getOrDefault(position.mint(), position.decidedAt().toEpochMilli());
    }

    private static boolean lacksRealReserves(Input input, Set<Address> mayhem) {
        if (input instanceof Input.Transactions transactions && !mayhem.isEmpty()) {
            return transactions.observed().get(0).events().get(0) instanceof TradeEvent trade
                    && trade.reserves().realQuote() == Reserves.UNKNOWN
                    && mayhem.contains(trade.mint());
        }
        return input instanceof Input.Account account
                && !mayhem.isEmpty()
                && account.reserves().realQuote() == Reserves.UNKNOWN;
    }
}
