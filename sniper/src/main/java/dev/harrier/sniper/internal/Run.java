package dev.harrier.sniper.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.engine.internal.Readiness;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.feed.internal.Feeds;
import dev.harrier.sniper.feed.internal.Intake;
import dev.harrier.sniper.recording.internal.Recorder;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import dev.harrier.transport.internal.Retries;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of the sniper, from warm-up to summary. Feeds, decoding, the engine and signing share one loop. HTTP has
 * another, and each listener a thread.
 */
public final class Run implements Engine.Output, Recorder.Listener {
    /** Why a run stopped by itself. */
    public record Failure(String source, Throwable cause) {}

    private static final long LONGEST_TICK_MILLIS = 250;
    /** The feeds wait this long at most for the price and blockhash, so that {@code ready} usually comes first. */
    private static final Duration HEAD_START = Duration.ofSeconds(2);

    private static final Duration LAST_SIMULATIONS = Duration.ofSeconds(2);
    /** Compiled code belongs to the JVM, so one rehearsal serves all its snipers. */
    private static final AtomicBoolean REHEARSAL_BEGUN = new AtomicBoolean();

    private static final CompletableFuture<Integer> REHEARSED = new CompletableFuture<>();
    /** A simulation waits this long, so that its work does not compete with the buy's way to the listeners. */
    private static final Duration BUY_GOES_FIRST = Duration.ofMillis(2);

    private final Loop loop;
    private final Loop background;
    private final Http http;
    private final Rules rules;
    private final @Nullable Recorder recorder;
    private final Clock clock;
    private final @Nullable RpcClient rpc;
    private final List<Mailbox> mailboxes;
    private final List<Status.Listener> statusListeners;
    private final Tally tally;
    private final Intake intake;
    private final Feeds feeds;
    private final Supplies supplies;
    private final @Nullable Simulations simulations;
    private final CompletableFuture<Optional<Failure>> ended = new CompletableFuture<>();
    private boolean paused;
    private boolean stopping;
    private boolean summarised;

    private Run(Supplier<Loop> newLoop, Settings settings, List<Consumer<? super SniperEvent>> listeners) {
        clock = settings.clock();
        long began = clock.millis();
        recorder = Recorder.open(settings, began, this); // first, since it may fail
        loop = newLoop.get();
        background = new Loop("harrier-http");
        http = new Http(background, Network.DIRECT);
        rules = settings.rules();
        rpc = settings.rpcUrl() == null ? null : new RpcClient(http, settings.rpcUrl());
        mailboxes = listeners.stream().map(Mailbox::new).toList();
        statusListeners = listeners.stream()
                .filter(Status.Listener.class::isInstance)
                .map(Status.Listener.class::cast)
                .toList();
        tally = new Tally(clock.instant());
        intake = new Intake(rules, settings.order(), this, clock, began, recorder);
        feeds = new Feeds(loop, settings, rpc, intake, this::emit, this::fail);
        supplies = new Supplies(loop, settings, intake, this::emit, this::fail);
        simulations = rpc != null && settings.simulate() ? new Simulations(loop, rpc, clock, this::emit) : null;
    }

    /** @throws UncheckedIOException if the recording's file cannot be made */
    public static Run start(Supplier<Loop> loop, Settings settings, List<Consumer<? super SniperEvent>> listeners) {
        Run run = new Run(loop, settings, listeners);
        if (REHEARSAL_BEGUN.compareAndSet(false, true)) {
            REHEARSED.completeAsync(
                    () -> Rehearsal.hold(settings.clock()),
                    task -> new DefaultThreadFactory("harrier-rehearsal", true)
                            .newThread(task)
                            .start());
        }
        REHEARSED.thenRunAsync(() -> Drill.unheard(settings.clock()).repeat(run.background), run.background);
        return run.begin(() -> {
            CompletableFuture<?> supplied =
                    CompletableFuture.anyOf(run.supplies.start(run.http, run.rpc), Retries.after(HEAD_START, run.loop));
            return CompletableFuture.allOf(supplied, REHEARSED);
        });
    }

    /** A run that asks no server for its supplies. */
    static Run rehearse(Settings settings, Consumer<SniperEvent> listener, List<Input> supplies) {
        Run run = new Run(() -> new Loop("harrier-rehearsal"), settings, List.of(listener));
        return run.begin(() -> {
            supplies.forEach(run.intake::accept);
            return CompletableFuture.completedFuture(true);
        });
    }

    /** Completes when the listeners have had the summary. */
    public CompletableFuture<Optional<Failure>> ended() {
        return ended;
    }

    /** From any thread. */
    public void stop() {
        loop.execute(() -> end(null));
        if (mailboxes.stream().noneMatch(Mailbox::isCurrentThread)) {
            ended.join();
        }
    }

    /** @param prepare called on the loop. The feeds start when what it returns is complete */
    private Run begin(Supplier<CompletableFuture<?>> prepare) {
        mailboxes.forEach(Mailbox::start);
        loop.execute(() -> guarded(() -> {
            prepare.get().whenCompleteAsync((prepared, thrown) -> guarded(feeds::start), loop);
            tick();
        }));
        return this;
    }

    private void tick() {
        long wait = LONGEST_TICK_MILLIS;
        if (!paused) {
            intake.accept(new Input.Tick(feeds.slot()));
            wait = Math.min(wait, intake.engine().nextDeadline() - clock.millis());
        } else if (mailboxes.stream().allMatch(mailbox -> mailbox.backlog() < Mailbox.UPDATE_LIMIT)) {
            paused = false;
            supplies.pause(false);
            feeds.resume();
        }
        if (!statusListeners.isEmpty()) {
            Status status = status();
            statusListeners.forEach(listener -> listener.status(status));
        }
        loop.schedule(Duration.ofMillis(Math.max(1, wait)), () -> guarded(this::tick));
    }

    private Status status() {
        Readiness readiness = intake.engine().readiness();
        Input.Price price = readiness.price();
        return new Status(
                clock.instant(),
                rules,
                readiness.canDecide() && !paused,
                paused ? "a listener has fallen behind" : readiness.lacks(clock.millis()),
                price == null ? null : price.solUsd(),
                price == null || price.isPinned() ? null : Instant.ofEpochMilli(price.asOf()),
                readiness.blockhashAt(),
                intake.engine().watched(),
                mailboxes.stream().mapToLong(Mailbox::droppedUpdates).sum(),
                feeds.statuses());
    }

    @Override
    public void emit(SniperEvent event) {
        if (summarised) {
            return;
        }
        for (int i = 0; i < mailboxes.size(); i++) {
            Mailbox mailbox = mailboxes.get(i);
            mailbox.post(event);
            if (!paused && mailbox.backlog() >= Mailbox.LIMIT) {
                paused = true;
                supplies.pause(true);
                loop.execute(this::suspendFeeds); // not now, since a feed is in the middle of a message
            }
        }
        tally.count(event);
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
    public void follow(Address curve, boolean followed) {
        feeds.watch(curve, followed);
    }

    @Override
    public void recordingFailed(String cause) {
        emit(new SniperEvent.Warning(
                clock.instant(), "recording", "The recording has stopped: " + cause + ". The sniper goes on."));
    }

    /** A fault of our own ends the run, rather than leave it looking alive. */
    private void guarded(Runnable step) {
        try {
            if (!stopping) {
                step.run();
            }
        } catch (RuntimeException e) {
            fail("sniper", e);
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
        supplies.stop();
        feeds.close()
                .exceptionally(alreadyReported -> null)
                .thenCompose(closed -> simulations == null
                        ? CompletableFuture.completedFuture(true)
                        : simulations.finish(LAST_SIMULATIONS).thenApply(done -> true))
                .thenComposeAsync(
                        done -> recorder == null
                                ? CompletableFuture.completedFuture(true)
                                : recorder.close(loop).thenApply(closed -> true),
                        loop)
                .whenCompleteAsync((done, thrown) -> summarise(failure), loop);
    }

    private void summarise(@Nullable Failure failure) {
        try {
            intake.engine().finish();
            Status last = status();
            emit(tally.summary(
                    last.time(),
                    feeds.malformed(),
                    last.droppedUpdates(),
                    last.feeds().stream().map(Status.Feed::delivered).toList()));
        } finally {
            summarised = true;
            new Thread(() -> release(failure), "harrier-stop").start();
        }
    }

    private void release(@Nullable Failure failure) {
        try (loop;
                background) {
            for (Mailbox mailbox : mailboxes) {
                mailbox.awaitDelivery();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            ended.complete(Optional.ofNullable(failure));
        }
    }
}
