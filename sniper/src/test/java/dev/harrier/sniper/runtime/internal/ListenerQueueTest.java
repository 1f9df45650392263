package dev.harrier.sniper.runtime.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.BufferingListener;
import dev.harrier.sniper.event.internal.EventCounts;
import dev.harrier.sniper.event.internal.ImmediateListener;
import dev.harrier.sniper.event.internal.InlineListener;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ListenerQueueTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final SniperEvent DECISION = new SniperEvent.Expired(NOW, Programs.ZERO);
    private static final SniperEvent SUMMARY = new EventCounts(NOW).summary(NOW, 0, 0, 0, List.of());

    private final BlockingQueue<SniperEvent> heard = new LinkedBlockingQueue<>();

    @Test
    void aSlowListenerMissesUpdatesButNoDecision() {
        ListenerQueue queue = new ListenerQueue(heard::add);
        for (int i = 0; i < ListenerQueue.UPDATE_LIMIT + 10; i++) {
            queue.post(new SniperEvent.Update(NOW, Programs.ZERO, new SniperEvent.Valuation(i, 0, 0, 0, 0, 0)));
        }
        queue.post(DECISION);
        queue.post(SUMMARY);
        queue.start();
        await().atMost(Duration.ofSeconds(60)).until(() -> heard.contains(SUMMARY));
        assertThat(heard).hasSize(ListenerQueue.UPDATE_LIMIT + 2).endsWith(DECISION, SUMMARY);
        assertThat(queue.droppedUpdates()).isEqualTo(10);
    }

    @Test
    void immediateAndGatheringListenersAreCalledOnThePostersThread() {
        List<Thread> threads = new ArrayList<>();
        InlineListener listener = event -> threads.add(Thread.currentThread());
        Listeners listeners = new Listeners(List.of(listener, new ImmediateListener(listener)));
        listeners.post(DECISION);
        assertThat(threads).as("only the immediate one so far").hasSize(1);
        listeners.flush();

        assertThat(threads).containsExactly(Thread.currentThread(), Thread.currentThread());
        assertThat(listeners.backlog()).isZero();
    }

    @Test
    void aReaderThatComesAndGoesGetsEveryDecisionInOrderAndNeverHoldsUpThePoster() throws InterruptedException {
        Semaphore reading = new Semaphore(0);
        Random random = new Random(1);
        Thread poster = Thread.currentThread();
        Set<Thread> writers = ConcurrentHashMap.newKeySet();
        ListenerQueue queue = new ListenerQueue(new BufferingListener() {
            private final List<SniperEvent> held = new ArrayList<>();

            @Override
            public void accept(SniperEvent event) {
                buffer(event);
            }

            @Override
            public void buffer(SniperEvent event) {
                held.add(event);
            }

            @Override
            public boolean tryFlush() {
                if (heard.isEmpty() || random.nextInt(50) > 0) {
                    write();
                }
                return held.isEmpty();
            }

            @Override
            public void flush() {
                reading.acquireUninterruptibly();
                reading.release();
                write();
            }

            private void write() {
                writers.add(Thread.currentThread());
                heard.addAll(held);
                held.clear();
            }
        });
        queue.start();
        List<SniperEvent> posted = new ArrayList<>();

        for (int i = 0; i < 10_000; i++) {
            posted.add(new SniperEvent.Expired(NOW.plusMillis(i), Programs.ZERO));
            queue.post(posted.get(i));
            queue.flush();
            if (i == 5_000) {
                reading.release();
            }
        }
        queue.post(SUMMARY);
        queue.awaitDelivery();

        assertThat(List.copyOf(heard).subList(0, posted.size())).isEqualTo(posted);
        assertThat(writers).hasSize(2).contains(poster);
    }

    @Test
    void aListenerGoesOnWhateverItThrows() throws InterruptedException {
        BlockingQueue<Throwable> reported = new LinkedBlockingQueue<>();
        ListenerQueue queue = new ListenerQueue(event -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
            heard.add(event);
            Thread.currentThread().interrupt();
            throw new LinkageError("a listener's own fault");
        });
        queue.start();
        for (SniperEvent event : List.of(DECISION, SUMMARY)) {
            queue.post(event);
            assertThat(heard.poll(60, SECONDS)).isEqualTo(event);
            assertThat(reported.take()).isInstanceOf(LinkageError.class);
        }
    }

    @Test
    void anEligibleCoinThatGetsNoBuyIsStillDelivered() throws InterruptedException {
        ListenerQueue queue = new ListenerQueue(heard::add);
        SniperEvent eligible = new SniperEvent.Eligible(
                NOW, Programs.ZERO, new SniperEvent.Valuation(1, 0, 0, 0, 0, 0), Signals.UNKNOWN);
        queue.start();
        for (int i = 0; i < 100; i++) {
            queue.post(eligible);
            queue.flush();
            assertThat(heard.poll(60, TimeUnit.SECONDS)).isEqualTo(eligible);
        }
        queue.post(SUMMARY);
    }
}
