package dev.harrier.sniper.recording.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.sniper.strategy.internal.SettingFilter;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Records a live run. It keeps the coins that are followed, gathers the engine's inputs on the sniper's loop, and hands
 * them to a thread of its own at each tick. If the disk fails or falls far behind, the recording ends and the run goes on.
 */
public final class Recorder {
    /** Told on the sniper's loop. */
    public interface Listener extends Market.Subscriptions {
        /** Whether the run watches or holds this coin. */
        boolean isTracked(Address mint);

        /** The recording has ended early. */
        void recordingFailed(String cause);
    }

    private static final int MOST_UNWRITTEN = 100_000;
    private static final int BATCH = 1_000;

    private final RecordingWriter writer;
    private final long followMillis;
    private final Listener listener;
    private final ExecutorService disk =
            Executors.newSingleThreadExecutor(new DefaultThreadFactory("harrier-recorder", true));
    private final AtomicInteger unwritten = new AtomicInteger();
    private final FollowedCoins followed;
    private final List<Entry.FilterVerdict> verdicts = new ArrayList<>();
    private List<Entry> batch = new ArrayList<>();
    private volatile @Nullable String failure;
    private boolean ended;

    Recorder(RecordingWriter writer, Header header, Listener listener) {
        this.writer = writer;
        this.followMillis = header.follow().toMillis();
        this.listener = listener;
        this.followed = new FollowedCoins(listener);
    }

    /** @throws UncheckedIOException if the file exists, or cannot be made */
    public static Recorder open(Path file, Header header, Listener listener) {
        try {
            return new Recorder(RecordingWriter.create(file, header), header, listener);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same rules, but what a replay could not work out again is noted. */
    public EntryRules noting(EntryRules rules) {
        return rules.withFilters(rules.filters().stream()
                .map(filter -> filter instanceof SettingFilter ? filter : new NotedFilter(filter))
                .toList());
    }

    /** Whether trades of the mint in these bytes may be wanted. Allocates nothing. */
    public boolean mayFollow(byte[] bytes, int mintAt) {
        return followed.mayHold(bytes, mintAt);
    }

    /** Takes an input that the engine has just had. */
    public void add(long at, Input input) {
        if (!ended) {
            Input lasting = input instanceof Input.Transactions seen ? followLaunches(seen, at) : input;
            if (input instanceof Input.Account account && account.complete()) {
                followed.graduated(account.curve());
            } else if (input instanceof Input.Resume earlier) {
                followed.follow(TrackedCoin.coinOf(earlier.launch()), at);
            }
            batch.add(new Entry(at, lasting, verdicts.isEmpty() ? List.of() : List.copyOf(verdicts)));
            if (input instanceof Input.Tick || batch.size() >= BATCH) {
                followed.expire(at, mint -> batch.add(new Entry(at, new Input.Unfollowed(mint), List.of())));
                handOver();
            }
        }
        verdicts.clear();
    }

    /** Completes when the file is closed, after the listener has been told of any failure. */
    public CompletableFuture<?> close(Executor loop) {
        handOver();
        CompletableFuture<?> closed = CompletableFuture.runAsync(
                () -> {
                    try (writer) {
                        if (failure == null) {
                            writer.finish();
                        }
                    } catch (IOException e) {
                        failure = reason(e);
                    }
                },
                disk);
        disk.shutdown();
        boolean told = ended;
        ended = true;
        return closed.orTimeout(10, TimeUnit.SECONDS)
                .whenCompleteAsync(
                        (done, late) -> {
                            String cause = late == null ? failure : "the disk does not keep up";
                            if (cause != null && !told) {
                                listener.recordingFailed(cause);
                            }
                        },
                        loop);
    }

    /** Returns the same transactions, with the launches' signatures read while the feed's buffer still holds them. */
    private Input followLaunches(Input.Transactions seen, long at) {
        List<ObservedTransaction> observations = seen.observed();
        for (int i = 0; i < observations.size(); i++) {
            ObservedTransaction observed = observations.get(i);
            for (PumpEvent event : observed.events()) {
                if (event instanceof CreateEvent create) {
                    followed.follow(Coin.of(create), at + followMillis);

                    observations = new ArrayList<>(observations);
                    observations.set(i, observed.withSignatureRead());
                } else if (!(event instanceof TradeEvent trade)
                        || trade.reserves().realToken() == 0) {
                    followed.graduated(event.mint());
                }
            }
        }
        return new Input.Transactions(observations);
    }

    private void handOver() {
        if (ended) {
            return;
        }
        if (unwritten.get() > MOST_UNWRITTEN) {
            failure = "the disk does not keep up";
        }
        String cause = failure;
        List<Entry> entries = batch;
        batch = new ArrayList<>();
        if (cause == null) {
            unwritten.addAndGet(entries.size());
            disk.execute(() -> write(entries));
        } else {
            ended = true;
            followed.clear();
            listener.recordingFailed(cause);
        }
    }

    private void write(List<Entry> entries) {
        try {
            if (failure == null) {
                for (Entry entry : entries) {
                    writer.write(entry);
                }
                writer.flush();
            }
        } catch (IOException e) {
            failure = reason(e);
        }
        unwritten.addAndGet(-entries.size());
    }

    private static String reason(IOException e) {
        return String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
    }

    private final class NotedFilter implements Filter {
        private final Filter filter;

        NotedFilter(Filter filter) {
            this.filter = filter;
        }

        @Override
        public String name() {
            return filter.name();
        }

        @Override
        public boolean needsTrades() {
            return filter.needsTrades();
        }

        @Override
        public Verdict judge(Candidate coin) {
            Verdict verdict = Verdict.SKIP; // which is what it comes to if the filter throws
            try {
                verdict = Objects.requireNonNull(filter.judge(coin));
                return verdict;
            } finally {
                if (verdict != Verdict.PASS) {
                    verdicts.add(new Entry.FilterVerdict(
                            filter.name(),
                            coin.launch().mint(),
                            coin.atThreshold().isEmpty(),
                            verdict));
                }
            }
        }
    }
}
