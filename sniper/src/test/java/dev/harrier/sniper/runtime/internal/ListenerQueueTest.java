package dev.harrier.sniper.runtime.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.EventCounts;
import dev.harrier.sniper.event.internal.InlineListener;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class ListenerQueueTest {
    private static final Instant NOW = Instant.EPOCH;
    private static final SniperEvent DECISION = new SniperEvent.Expired(NOW, Programs.ZERO);
    private static final SniperEvent SUMMARY = new EventCounts(NOW).summary(NOW, 0, 0, 0, List.of());

    private final BlockingQueue<SniperEvent> heard = new LinkedBlockingQueue<>();

    @Test
    void aSlowListenerMissesUpdatesButNoDecision() {
        ListenerQueue mailbox = new ListenerQueue(heard::add);
        for (int i = 0; i < ListenerQueue.UPDATE_LIMIT + 10; i++) {
            mailbox.post(new SniperEvent.Update(NOW, Programs.ZERO, new SniperEvent.Valuation(i, 0, 0, 0, 0, 0)));
        }
        mailbox.post(DECISION);
        mailbox.post(SUMMARY);
        mailbox.start();
        await().atMost(Duration.ofSeconds(60)).until(() -> heard.contains(SUMMARY));
        assertThat(heard).hasSize(ListenerQueue.UPDATE_LIMIT + 2).endsWith(DECISION, SUMMARY);
        assertThat(mailbox.droppedUpdates()).isEqualTo(10);
    }

    @Test
    void aGatheringListenerHasEachEventOnThePostersThreadAndNeverFallsBehind() {
        List<Thread> threads = new ArrayList<>();
        InlineListener listener = event -> threads.add(Thread.currentThread());
        ListenerQueue mailbox = new ListenerQueue(listener);
        mailbox.start();
        mailbox.post(DECISION);
        mailbox.post(SUMMARY);
        assertThat(threads).containsExactly(Thread.currentThread(), Thread.currentThread());
        assertThat(mailbox.backlog()).isZero();
    }

    @Test
    void aListenerGoesOnWhateverItThrows() throws InterruptedException {
        BlockingQueue<Throwable> reported = new LinkedBlockingQueue<>();
        ListenerQueue mailbox = new ListenerQueue(event -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> reported.add(thrown));
            heard.add(event);
            Thread.currentThread().interrupt();
            throw new LinkageError("a listener's own fault");
        });
        mailbox.start();
        for (SniperEvent event : List.of(DECISION, SUMMARY)) {
            mailbox.post(event);
            assertThat(heard.poll(60, SECONDS)).isEqualTo(event);
            assertThat(reported.take()).isInstanceOf(LinkageError.class);
        }
    }
}
