package dev.harrier.sniper.runtime.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.event.internal.EventCounts;
import dev.harrier.sniper.event.internal.InlineListener;
import dev.harrier.sniper.event.internal.LaunchStore;
import dev.harrier.sniper.event.internal.PositionStore;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.feed.internal.EngineInputs;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.sniper.feed.internal.Feeds;
import dev.harrier.sniper.feed.internal.ReferenceDataPoller;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.Recorder;
import dev.harrier.sniper.strategy.internal.DecisionGate;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Retries;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the sniper, from warm-up to summary. Feeds, decoding, the engine and signing share one loop. HTTP has
 * another, and each listener a thread.
 */
public final class SniperRun implements Engine.Output, Recorder.Listener {
    /** Why a run stopped by itself. */
    public record Failure(String source, Throwable cause) {}

    private static final long LONGEST_TICK_MILLIS = 250;
    /** The feeds wait this long at most for the price and blockhash, so that {@code ready} usually comes first. */
    private static final Duration HEAD_START = Duration.ofSeconds(2);

    private static final Duration LAST_SIMULATIONS = Duration.ofSeconds(2);

    /** A simulation waits this long, so that its work does not compete with the buy's way to the listeners. */
    private static final Duration BUY_GOES_FIRST = Duration.ofMillis(2);

    private final Loop loop;
    private final Loop background;
    private final Http http;
    private final EntryRules rules;
    private final @Nullable Recorder recorder;
    private final Clock clock;
    private final @Nullable RpcClient rpc;
    private final Listeners listeners;
    private final List<RunStatus.Listener> statusListeners;
    private final EventCounts counts;
    private final EngineInputs inputs;
    private final Feeds feeds;
    private final ReferenceDataPoller referenceData;
    private final @Nullable Simulations simulations;
    private final CompletableFuture<Optional<Failure>> ended = new CompletableFuture<>();
    private boolean paused;
    private boolean stopping;
    private boolean summarised;

    private SniperRun(
            Function<String, Loop> newLoop, RunSettings settings, List<Consumer<? super SniperEvent>> listeners) {
        clock = settings.feeds().clock();
        long began = clock.millis();
        // First, since it may fail.
        RunSettings.Recording recording = settings.recording();
        recorder = recording == null
                ? null
                : Recorder.open(recording.file(), Header.of(began, recording.follow(), settings.engine()), this);
        loop = newLoop.apply("harrier-sniper");
        loop.onFailure(thrown -> fail("sniper", thrown)); // rather than leave the run looking alive
        background = newLoop.apply("harrier-http");
        http = new Http(background, Network.system());
        rules = settings.engine().rules();
        rpc = settings.rpcUrl() == null
                ? null
                : new RpcClient(http, settings.rpcUrl()).limitedTo(settings.rpcCallsPerSecond());
        this.listeners = new Listeners(Stream.concat(
                        listeners.stream(), Stream.<Consumer<? super SniperEvent>>of((InlineListener) this::follow))
                .toList());
        statusListeners = listeners.stream()
                .filter(RunStatus.Listener.class::isInstance)
                .map(RunStatus.Listener.class::cast)
                .toList();
        counts = new EventCounts(clock.instant());
        inputs = new EngineInputs(settings.engine(), this, clock, began, recorder);
        feeds = new Feeds(loop, settings.feeds(), rpc, inputs, this::emit, this::fail);
        referenceData = new ReferenceDataPoller(
                feeds, settings.price(), settings.engine().order(), this::emit, this::fail);
        simulations = rpc != null && settings.simulate() ? new Simulations(loop, rpc, clock, this::emit) : null;
    }

    /** @throws UncheckedIOException if the recording's file cannot be made */
    public static SniperRun start(
            Function<String, Loop> newLoop,
            RunSettings settings,
            List<Consumer<? super SniperEvent>> listeners,
            Warmup warmup) {
        SniperRun run = new SniperRun(newLoop, settings, listeners);

        CompletableFuture<?> warm = warmup.begin(run.clock, run.background);
        if (settings.busyPoll()) {
            warm.thenRunAsync(run.loop::busyPoll, run.loop);
        }
        // A recording gets a blockhash and the fees even without a buyer, since it may be played with one.
        boolean forBuys = settings.engine().order().buyer() != null
                || settings.recording() != null
                || settings.engine().paper() != null;
        boolean local = settings.feeds().endpoints().stream().allMatch(FeedEndpoint::isLocal);
        return run.begin(() -> {
            listeners.stream()
                    .filter(LaunchStore.class::isInstance)
                    .flatMap(store -> ((LaunchStore) store).earlierLaunches(local).stream())
                    .forEach(run.inputs::accept);
            listeners.stream()
                    .filter(PositionStore.class::isInstance)
                    .filter(store -> settings.engine().paper() != null)
                    .flatMap(store -> ((PositionStore) store)
                            .openPositions(settings.engine().order().buyer(), local).stream())
                    .forEach(run.inputs::accept);
            CompletableFuture<?> supplied =
                    CompletableFuture.allOf(run.referenceData.start(run.http, run.rpc, forBuys), run.feeds.prepare());
            return CompletableFuture.allOf(
                    CompletableFuture.anyOf(supplied, Retries.after(HEAD_START, run.loop)), warm);
        });
    }

    /** A run that is given its price, fees and blockhash, and asks no server for them. */
    public static SniperRun startWith(
            List<Input> given, RunSettings settings, List<Consumer<? super SniperEvent>> listeners) {
        SniperRun run = new SniperRun(name -> new Loop("harrier-warmup"), settings, listeners);
        return run.begin(() -> {
            given.forEach(run.inputs::accept);
            return CompletableFuture.completedFuture(true);
        });
    }

    /** Completes when the listeners have had the summary. */
    public CompletableFuture<Optional<Failure>> ended() {
        return ended;
    }

    /** From any thread. */
    public void requestStop() {
        loop.execute(() -> end(null));
    }

    /** From any thread. It waits for the end, unless a listener is the caller. */
    public void stop() {
        requestStop();
        if (!listeners.ownsCurrentThread() && !loop.isCurrent()) {
            ended.join();
        }
    }

    /** @param prepare called on the loop. The feeds start when what it returns is complete */
    private SniperRun begin(Supplier<CompletableFuture<?>> prepare) {
        listeners.start();
        loop.execute(() -> unlessStopping(() -> {
            prepare.get().whenComplete((prepared, thrown) -> loop.execute(() -> unlessStopping(feeds::start)));
            tick();
        }));
        return this;
    }

    private void tick() {
        long wait = LONGEST_TICK_MILLIS;
        if (!paused) {
            inputs.accept(new Input.Tick(feeds.slot()));
            wait = Math.min(wait, inputs.engine().nextDeadline() - clock.millis());
        } else if (listeners.backlog() < ListenerQueue.UPDATE_LIMIT) {
            paused = false;
            referenceData.pause(false);
            feeds.resume();
        }
        if (!statusListeners.isEmpty()) {
            RunStatus status = status();
            statusListeners.forEach(listener -> listener.status(status));
            statusListeners.forEach(
                    listener -> listener.readSignals(inputs.engine().trader()::signals));
        }
        loop.schedule(Duration.ofMillis(Math.max(1, wait)), () -> unlessStopping(this::tick));
    }

    private RunStatus status() {
        Engine engine = inputs.engine();
        DecisionGate gate = engine.trader().gate();
        Input.Price price = gate.price();
        return new RunStatus(
                clock.instant(),
                rules,
                gate.isOpen() && !paused,
                paused ? "a listener has fallen behind" : gate.lacks(),
                price == null ? null : price.solUsd(),
                price == null || price.isPinned() ? null : Instant.ofEpochMilli(price.asOf()),
                engine.trader().execution().blockhashAt(),
                engine.trader().watched(),
                listeners.droppedUpdates(),
                feeds.rpcLateness(),
                feeds.clockOffset(),
                rpc == null ? 0 : rpc.calls(),
                feeds.statuses(),
                engine.trader().paper());
    }

    @Override
    public void emit(SniperEvent event) {
        if (summarised) {
            return;
        }
        listeners.post(event);
        if (!inputs.isBusy()) {
            inputDone();
        }
    }

    @Override
    public void inputDone() {
        listeners.flush();
        if (!paused && listeners.backlog() >= ListenerQueue.LIMIT) {
            paused = true;
            referenceData.pause(true);
            loop.execute(this::suspendFeeds); // not now, since a feed is in the middle of a message
        }
    }

    private void follow(SniperEvent event) {
        counts.count(event);
        if (simulations != null && event instanceof SniperEvent.Buy buy) {
            simulations.simulate(buy, task -> loop.schedule(BUY_GOES_FIRST, () -> background.execute(task)));
        }
    }

    /** A tick may have come first and ended the pause, and then nothing would resume them. */
    private void suspendFeeds() {
        if (paused) {
            feeds.suspend("paused until a listener catches up");
        }
    }

    @Override
    public void watch(Address curve, boolean watched) {
        feeds.watch(curve, watched);
    }

    @Override
    public void read(Address curve) {
        feeds.read(curve);
    }

    @Override
    public void watchPool(Coin coin, boolean watched) {
        feeds.watchPool(coin, watched);
    }

    @Override
    public void readPool(Coin coin) {
        feeds.readPool(coin);
    }

    @Override
    public boolean isTracked(Address mint) {
        return inputs.engine().market().find(mint) != null;
    }

    @Override
    public void recordingFailed(String cause) {
        emit(new SniperEvent.Warning(
                clock.instant(), "recording", "The recording has stopped: " + cause + ". The sniper goes on."));
    }

    private void unlessStopping(Runnable step) {
        if (!stopping) {
            step.run();
        }
    }

    private void fail(String source, Throwable cause) {
        end(new Failure(source, cause));
    }

    private void end(@Nullable Failure failure) {
        if (stopping) {
            return;
        }
        stopping = true;
        referenceData.stop();
        feeds.close()
                .exceptionally(alreadyReported -> null)
                .thenCompose(closed -> simulations == null
                        ? CompletableFuture.completedFuture(true)
                        : simulations.finish(LAST_SIMULATIONS).thenApply(done -> true))
                .thenComposeAsync(
                        done -> {
                            inputs.close();
                            return recorder == null
                                    ? CompletableFuture.completedFuture(true)
                                    : recorder.close(loop).thenApply(closed -> true);
                        },
                        loop)
                .whenCompleteAsync((done, thrown) -> summarise(failure), loop);
    }

    private void summarise(@Nullable Failure failure) {
        try {
            inputs.engine().finish();
            RunStatus last = status();
            emit(counts.summary(
                    last.time(),
                    feeds.malformed(),
                    last.droppedUpdates(),
                    last.rpcCalls(),
                    last.feeds().stream().map(RunStatus.Feed::delivered).toList()));
        } finally {
            summarised = true;
            new Thread(() -> release(failure), "harrier-stop").start();
        }
    }

    private void release(@Nullable Failure failure) {
        try (loop;
                background) {
            listeners.awaitDelivery();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            ended.complete(Optional.ofNullable(failure));
        }
    }
}
