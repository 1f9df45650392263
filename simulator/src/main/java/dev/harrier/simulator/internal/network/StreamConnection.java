package dev.harrier.simulator.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** One Geyser stream or WebSocket, as the faults see it. Any thread; its lock is taken after the ledger's. */
public abstract class StreamConnection {
    private static final int REORDER_WINDOW = 4;

    private final NetworkFaults network;
    private final Random random;
    private final List<byte[]> window = new ArrayList<>();
    private long delayedBytes;
    private int delayedCount;
    private long lastDue;
    private boolean muted;

    protected StreamConnection(NetworkFaults network) {
        this.network = network;
        this.random = network.newRandom();
    }

    /** Whether it has a transaction, logs or account subscription. */
    protected abstract boolean subscribed();

    /** Puts a message on the wire, or cuts off a reader that is too far behind. Called under this link's lock. */
    protected abstract void write(byte[] message);

    /** Ends as if all were well. */
    protected abstract void end();

    /** Ends as for a reader that is too slow. */
    protected abstract void lag();

    /** From now on no data gets through, though pings still do. */
    final synchronized void mute() {
        muted = true;
    }

    final synchronized boolean live() {
        return !muted && subscribed();
    }

    /** Sends data, subject to the provider's faults. */
    protected final synchronized void send(byte[] message) {
        if (muted || happens(network.loss)) {
            return;
        }
        window.add(message);
        if (happens(network.duplicates)) {
            window.add(message);
        }
        if (!network.reorder || window.size() >= REORDER_WINDOW) {
            flush();
        }
    }

    /** Lets go of what reordering holds back. */
    protected final synchronized void flush() {
        byte[][] messages = window.toArray(byte[][]::new);
        window.clear();
        if (network.reorder) {
            Collections.shuffle(Arrays.asList(messages), random);
        }
        for (byte[] message : messages) {
            delay(message);
        }
    }

    private void delay(byte[] message) {
        NetworkFaults.Delay delay = network.delay;
        long nanos = delay.fixedNanos() + (delay.jitterNanos() == 0 ? 0 : random.nextLong(delay.jitterNanos()));
        if (nanos == 0 && delayedCount == 0) {
            write(message);
        } else if (delayedBytes > network.lagBytes()) {
            lag();
        } else {
            long due = System.nanoTime() + nanos;
            lastDue = delayedCount > 0 && lastDue - due > 0 ? lastDue : due;
            delayedCount++;
            delayedBytes += message.length;
            network.line.at(lastDue, () -> arrive(message));
        }
    }

    private synchronized void arrive(byte[] message) {
        delayedCount--;
        delayedBytes -= message.length;
        if (!muted) {
            write(message);
        }
    }

    private boolean happens(double probability) {
        return probability > 0 && random.nextDouble() < probability;
    }
}
