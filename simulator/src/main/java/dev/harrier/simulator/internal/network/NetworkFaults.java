package dev.harrier.simulator.internal.network;

import dev.harrier.core.solana.Address;
import io.netty.channel.Channel;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/**
 * One provider's connections and fault switches. Safe on any thread. The faults act on Geyser streams and WebSockets
 * alike, and leave JSON-RPC over HTTP alone unless they say otherwise.
 */
public class NetworkFaults {
    record Delay(long fixedNanos, long jitterNanos) {}

    final DelayLine line = new DelayLine();
    volatile double loss;
    volatile double duplicates;
    volatile boolean reorder;
    volatile Delay delay = new Delay(0, 0);

    private final Random random;
    private final long lagBytes;
    private final Set<StreamConnection> streams = ConcurrentHashMap.newKeySet();
    private final Set<SocketFaultHandler> sockets = ConcurrentHashMap.newKeySet();
    private final Set<String> failingMethods = ConcurrentHashMap.newKeySet();
    private final Set<String> refusedAddresses = ConcurrentHashMap.newKeySet();
    private volatile int longestPage = Integer.MAX_VALUE;
    private final LongAdder connections = new LongAdder();
    private final LongAdder bytesSent = new LongAdder();
    private final AtomicInteger limitedStreams = new AtomicInteger();
    private final AtomicInteger limitedRequests = new AtomicInteger();
    private volatile int retryAfterSeconds;
    private volatile boolean down;
    private volatile boolean refuseReplay;
    private volatile boolean omitOpenSlot;

    protected NetworkFaults(long seed, long lagBytes) {
        this.random = new Random(seed);
        this.lagBytes = lagBytes;
    }

    /** Open streams and sockets with a transaction, logs or account subscription that no fault has silenced. */
    public int subscribers() {
        return (int) streams.stream().filter(StreamConnection::live).count();
    }

    /** Streams and sockets accepted so far. */
    public long connections() {
        return connections.sum();
    }

    /** Bytes written to Geyser connections and WebSockets, framing included. */
    public long bytesSent() {
        return bytesSent.sum();
    }

    /** Resets the open connections at the TCP level. */
    public void reset() {
        streams.forEach(StreamConnection::mute);
        sockets.forEach(SocketFaultHandler::reset);
    }

    /** The open connections go silent, without even pongs. New ones work. */
    public void halfOpen() {
        sockets.forEach(SocketFaultHandler::silence);
        streams.forEach(StreamConnection::mute);
    }

    /** The open streams and sockets get pings and pongs, but no data. New ones work. */
    public void pingsOnly() {
        streams.forEach(StreamConnection::mute);
    }

    /** Ends streams with status OK, and sockets with close code 1000. */
    public void cleanEnd() {
        List.copyOf(streams).forEach(StreamConnection::end);
    }

    /** Ends streams and sockets as if their readers had fallen behind. */
    public void lag() {
        List.copyOf(streams).forEach(StreamConnection::lag);
    }

    /** While true, connections are reset and new ones refused. */
    public void down(boolean isDown) {
        down = isDown;
        if (isDown) {
            reset();
        }
    }

    /** While true, a request with {@code from_slot} ends its stream with INTERNAL. */
    public void refuseReplay(boolean refuse) {
        refuseReplay = refuse;
    }

    /** While true, a replay has only finished slots, and what has happened in the one under way is never sent. */
    public void omitOpenSlot(boolean omit) {
        omitOpenSlot = omit;
    }

    public void duplicates(double probability) {
        duplicates = probability;
    }

    /** Shuffles updates four at a time. Fewer are held until their slot ends, or until this is switched off. */
    public void reorder(boolean shuffle) {
        reorder = shuffle;
        streams.forEach(StreamConnection::flush);
    }

    /** The next N streams get RESOURCE_EXHAUSTED; counted apart, the next N upgrades or RPC calls get HTTP 429. */
    public void rateLimit(int nextN, int retryAfterSeconds) {
        this.retryAfterSeconds = retryAfterSeconds;
        limitedStreams.set(nextN);
        limitedRequests.set(nextN);
    }

    /** Holds each update for {@code fixed}, plus a time drawn evenly from zero to {@code jitter}. Order is kept. */
    public void delay(Duration fixed, Duration jitter) {
        if (fixed.isNegative() || jitter.isNegative()) {
            throw new IllegalArgumentException("a delay cannot be negative");
        }
        delay = new Delay(fixed.toNanos(), jitter.toNanos());
    }

    public void loss(double probability) {
        loss = probability;
    }

    /** While true, calls of this JSON-RPC method get HTTP 503. */
    public void failRpc(String method, boolean fail) {
        if (fail) {
            failingMethods.add(method);
        } else {
            failingMethods.remove(method);
        }
    }

    /** From now on, a subscription to the transactions or logs that mention this address is refused. */
    public void refuseMentions(Address address) {
        refusedAddresses.add(address.toString());
    }

    /** Lists in RPC answers are cut to this length, as by a provider with a page size of its own. */
    public void shortPages(int longest) {
        longestPage = longest;
    }

    /** Turns every switch off. Connections that were silenced stay so. */
    public void heal() {
        down(false);
        refuseReplay(false);
        omitOpenSlot(false);
        duplicates(0);
        loss(0);
        rateLimit(0, 0);
        delay(Duration.ZERO, Duration.ZERO);
        reorder(false);
        failingMethods.clear();
        refusedAddresses.clear();
        shortPages(Integer.MAX_VALUE);
    }

    /** What the servers ask of, and tell, their provider. */
    public final class ServerHooks {
        private ServerHooks() {}

        public NetworkFaults network() {
            return NetworkFaults.this;
        }

        /** Puts a connection within reach of the faults. */
        public void addFaultHandler(Channel channel) {
            channel.pipeline().addFirst(new SocketFaultHandler(channel, bytesSent, sockets));
        }

        public void opened(StreamConnection connection) {
            connections.increment();
            streams.add(connection);
        }

        public void closed(StreamConnection connection) {
            streams.remove(connection);
        }

        public boolean isDown() {
            return down;
        }

        public boolean refusesReplay() {
            return refuseReplay;
        }

        public boolean omitsOpenSlot() {
            return omitOpenSlot;
        }

        public int longestPage() {
            return longestPage;
        }

        public boolean fails(String method) {
            return failingMethods.contains(method);
        }

        public boolean refusesMentions(String address) {
            return refusedAddresses.contains(address);
        }

        public boolean limitsStream() {
            return limitedStreams.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
        }

        public boolean limitsRequest() {
            return limitedRequests.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
        }

        public int retryAfterSeconds() {
            return retryAfterSeconds;
        }
    }

    protected final ServerHooks hooks() {
        return new ServerHooks();
    }

    protected final void stopDelaying() {
        line.close();
    }

    /** How far behind a reader may fall before it is cut off. */
    public final long lagBytes() {
        return lagBytes;
    }

    final Random newRandom() {
        return new Random(random.nextLong());
    }
}
