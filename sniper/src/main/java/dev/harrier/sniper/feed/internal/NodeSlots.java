package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Asks the RPC node where the chain is, as a second opinion on the feeds. For the sniper's loop only. */
final class NodeSlots {
    /** While no other call tells. With the reads of Pump.fun's settings, that is less than a call in ten seconds. */
    static final Duration INTERVAL = Duration.ofSeconds(20);

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);

    private final Loop loop;
    private final @Nullable RpcClient rpc;
    private final Commitment commitment;
    private final LongConsumer answers;
    private List<LongConsumer> waiting = new ArrayList<>();
    private long lastSlot;
    private long lastHeardAt;
    private boolean busy;
    private boolean heardLately;
    private boolean stopped;

    /** @param answers told every slot that the node names */
    NodeSlots(Loop loop, @Nullable RpcClient rpc, Commitment commitment, LongConsumer answers) {
        this.loop = loop;
        this.rpc = rpc;
        this.commitment = commitment;
        this.answers = answers;
    }

    boolean exists() {
        return rpc != null;
    }

    /** Completes when the node has been asked once, with or without success. */
    CompletableFuture<?> start() {
        CompletableFuture<Long> first = new CompletableFuture<>();
        ask(first::complete);
        loop.schedule(INTERVAL.dividedBy(2), () -> {
            heardLately = false;
            poll();
        });
        return first;
    }

    void stop() {
        stopped = true;
    }

    /** Another call has named the node's slot. */
    void heard(long slot) {
        if (slot > 0 && !stopped) {
            heardLately = true;
            lastSlot = slot;
            lastHeardAt = loop.nanoTime();
            answers.accept(slot);
        }
    }

    /** The taker gets the answer to a call that has not left yet, or 0 if there is none. */
    void ask(LongConsumer taker) {
        if (rpc == null) {
            taker.accept(0);
            return;
        }
        waiting.add(taker);
        if (!busy) {
            call();
        }
    }

    /** A slot that the chain has surely reached, going by the node's last answer and most of the time since; 0 if it gave none. */
    long atLeast(ChainClock chain) {
        long millis = Math.min((loop.nanoTime() - lastHeardAt) / 1_000_000, 3 * INTERVAL.toMillis());
        return lastSlot == 0 ? 0 : lastSlot + chain.slotsIn(millis * 3 / 4);
    }

    private void poll() {
        if (!stopped) {
            if (!heardLately) {
                ask(slot -> {});
            }
            loop.schedule(INTERVAL.dividedBy(2), () -> heardLately = false);
            loop.schedule(INTERVAL, this::poll);
        }
    }

    private void call() {
        List<LongConsumer> takers = waiting;
        waiting = new ArrayList<>();
        busy = !takers.isEmpty() && !stopped;
        if (busy) {
            requireNonNull(rpc)
                    .slot(commitment)
                    .exceptionally(unanswered -> 0L)
                    .thenAccept(slot -> loop.execute(() -> {
                        takers.forEach(taker -> taker.accept(slot));
                        heard(slot);
                        loop.schedule(SHORTEST_PAUSE, this::call);
                    }));
        }
    }
}
