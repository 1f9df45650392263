package dev.harrier.outputs.journal.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.outputs.delivery.internal.BatchingDispatcher;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.LaunchStore;
import dev.harrier.sniper.event.internal.PositionStore;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.event.internal.SimulatorDetector;
import dev.harrier.sniper.market.internal.Input;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The listener that keeps a run in the journal. Whatever goes wrong with the file is a warning, and nothing more. */
public final class JournalListener
        implements InlineListener, RunStatus.Listener, PositionStore, LaunchStore, AutoCloseable {
    /** The name of the filter that skips what earlier runs bought. */
    public static final String FILTER = "bought";

    /** How long the events of a coin that was not bought are kept. */
    public static final Duration RETENTION = Duration.ofDays(7);

    private static final String NAME = "journal";
    private static final Duration INTERVAL = Duration.ofMillis(250);
    /** A coin is stale once both windows have passed, so only the latest buys can come up again. */
    private static final int BUYS_REMEMBERED = 20_000;

    /** So many make one input, which a recording must hold whole. */
    private static final int LAUNCHES_AN_INPUT = 5_000;

    private final JournalWriter writer;
    private final BatchingDispatcher dispatcher;
    private final Set<Address> bought;
    private final List<OpenPositions.Left> leftOpen;
    private final Consumer<String> warn;
    /** The highest value of each coin that is undecided. The sniper's loop owns it, and the basis. */
    private final Map<Address, double[]> peaks = new HashMap<>();

    private @Nullable MarketCapBasis basis;

    /** Until the sniper has taken them. */
    private List<Input.EarlierLaunch> launches;

    private JournalListener(
            Path path,
            JournalWriter writer,
            Set<Address> bought,
            List<OpenPositions.Left> leftOpen,
            List<Input.EarlierLaunch> launches,
            Consumer<String> warn) {
        this.launches = launches;
        this.leftOpen = leftOpen;
        this.warn = warn;
        this.writer = writer;
        this.bought = bought;
        this.dispatcher = BatchingDispatcher.start(NAME, new WalletLock(writer, path, warn), INTERVAL, warn);
    }

    /**
     * Reads what was bought before, and starts a new run. Empty, after a warning, if the file must not be written.
     *
     * @param settings stored with the run, so their secrets must be masked
     */
    public static Optional<JournalListener> open(
            Path path, Map<String, String> settings, Clock clock, Consumer<String> warn) {
        Set<Address> bought = Set.of();
        List<OpenPositions.Left> leftOpen = List.of();
        List<Input.EarlierLaunch> launches = List.of();
        try (JournalReader reader = JournalReader.open(path)) {
            bought = reader.lastBought(BUYS_REMEMBERED);
            leftOpen = reader.leftOpen();
            launches = reader.launchesOfTheDayBefore(clock.instant());
        } catch (OutputException e) {
            if (e.isFatal()) {
                warn.accept(NAME + ": " + e.getMessage() + " The sniper goes on without it.");
                return Optional.empty();
            }
            warn.accept(NAME + ": " + e.getMessage() + " This run does not know what earlier ones bought.");
        }
        JournalFile file = new JournalFile(path);
        return Optional.of(new JournalListener(
                path, new JournalWriter(file, file::write, settings, clock), bought, leftOpen, launches, warn));
    }

    /** Has the sniper keep its run here, and skip the coins that earlier runs bought. */
    public void attach(SniperBuilder sniper) {
        sniper.listener(this);
        if (!bought.isEmpty()) {
            sniper.filter(new AlreadyBought(bought));
        }
    }

    @Override
    public List<Input.Resume> openPositions(@Nullable Address buyer, boolean local) {
        List<Input.Resume> positions = leftOpen.stream()
                .filter(left ->
                        !left.position().mark().real() || Objects.equals(left.buyer(), Objects.toString(buyer, null)))
                .map(OpenPositions.Left::position)
                .filter(position -> local || !position.launch().uri().startsWith(SimulatorDetector.URI_PREFIX))
                .toList();
        if (!positions.isEmpty()) {
            warn.accept(
                    NAME + ": taking over " + positions.size() + (positions.size() == 1 ? " position" : " positions")
                            + " that an earlier run left open. The exits go on from today's price.");
        }
        return positions;
    }

    @Override
    public List<Input.EarlierLaunches> earlierLaunches(boolean local) {
        launches = launches.stream()
                .filter(launch -> local || !launch.uri().startsWith(SimulatorDetector.URI_PREFIX))
                .toList();
        List<Input.EarlierLaunches> inputs = new ArrayList<>();
        for (int from = 0; from < launches.size(); from += LAUNCHES_AN_INPUT) {
            inputs.add(new Input.EarlierLaunches(
                    launches.subList(from, Math.min(launches.size(), from + LAUNCHES_AN_INPUT))));
        }
        launches = List.of();
        return inputs;
    }

    @Override
    public void status(RunStatus status) {
        if (basis == null) {
            basis = status.rules().basis();
            writer.rules(status.rules());
        }
    }

    @Override
    public void accept(SniperEvent event) {
        if (isWorthKeeping(event)) {
            dispatcher.accept(event);
        }
    }

    /** Call it once the sniper has stopped. */
    @Override
    public void close() {
        dispatcher.close();
    }

    private boolean isWorthKeeping(SniperEvent event) {
        if (event instanceof SniperEvent.Update update) {
            double[] peak = peaks.get(update.mint());
            double usd = basis == MarketCapBasis.PRICE
                    ? update.valuation().marketCapUsd()
                    : update.valuation().reservesUsd();
            if (peak == null || usd <= peak[0]) {
                return false;
            }
            peak[0] = usd;
        } else if (event instanceof SniperEvent.Launch launch) {
            peaks.put(launch.mint(), new double[] {-1});
        } else if (event instanceof SniperEvent.CoinEvent decided) {
            peaks.remove(decided.mint());
        }
        return !(event instanceof SniperEvent.Batch || event instanceof SniperEvent.Connection);
    }

    private record AlreadyBought(Set<Address> mints) implements Filter {
        @Override
        public String name() {
            return FILTER;
        }

        @Override
        public Verdict judge(Candidate coin) {
            return mints.contains(coin.launch().mint()) ? Verdict.SKIP : Verdict.PASS;
        }
    }
}
