package dev.harrier.simulator.internal.geyser;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.simulator.internal.network.StreamConnection;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdatePing;
import dev.harrier.streams.geyser.proto.SubscribeUpdatePong;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One call of {@code Subscribe}. */
final class Subscription extends StreamConnection implements Ledger.Listener {
    private static final int PING_SECONDS = 10;
    private static final int TRANSPORT_BUFFER = 1 << 20;

    private final ServerContext serverContext;
    private final Ledger ledger;
    private final ServerCall<SubscribeRequest, byte[]> call;
    private final Set<Subscription> open;
    private final Queue<byte[]> backlog = new ArrayDeque<>();
    private volatile UpdateSelector selection = new UpdateSelector(Filters.NONE, message -> {});
    private @Nullable Future<?> pings;
    private long backlogBytes;
    private boolean closed;

    Subscription(ServerContext serverContext, ServerCall<SubscribeRequest, byte[]> call, Set<Subscription> open) {
        super(serverContext.hooks().network());
        this.serverContext = serverContext;
        this.ledger = serverContext.ledger();
        this.call = call;
        this.open = open;
    }

    synchronized ServerCall.Listener<SubscribeRequest> start() {
        call.setOnReadyThreshold(TRANSPORT_BUFFER);
        call.sendHeaders(new Metadata());
        call.request(Integer.MAX_VALUE);
        ping();
        pings = serverContext.loop().scheduleAtFixedRate(this::ping, PING_SECONDS, PING_SECONDS, SECONDS);
        open.add(this);
        ledger.listen(this);
        serverContext.hooks().opened(this);
        return new ServerCall.Listener<>() {
            @Override
            public void onMessage(SubscribeRequest request) {
                receive(request);
            }

            @Override
            public void onReady() {
                drain();
            }

            @Override
            public void onCancel() {
                release();
            }
        };
    }

    private void receive(SubscribeRequest request) {
        if (request.hasPing()) {
            SubscribeUpdatePong.Builder pong =
                    SubscribeUpdatePong.newBuilder().setId(request.getPing().getId());
            write(Ledger.stamped(ledger.now()).setPong(pong).build().toByteArray());
            return;
        }
        if (request.getTransactionsMap().values().stream()
                .flatMap(filter -> filter.getAccountIncludeList().stream())
                .anyMatch(serverContext.hooks()::refusesMentions)) {
            close(Status.INVALID_ARGUMENT.withDescription("failed to create filter: an address is not allowed"));
            return;
        }
        UpdateSelector next;
        try {
            next = new UpdateSelector(new Filters(request), this::send);
        } catch (IllegalArgumentException e) {
            close(Status.INVALID_ARGUMENT.withDescription("failed to create filter: " + e.getMessage()));
            return;
        }
        synchronized (ledger) {
            if (!request.hasFromSlot() || replay(next, request.getFromSlot())) {
                selection = next;
            }
        }
    }

    private boolean replay(UpdateSelector to, long from) {
        OptionalLong first = ledger.firstReplayable();
        if (first.isEmpty() || serverContext.hooks().refusesReplay()) {
            close(Status.INTERNAL.withDescription("from_slot is not supported"));
        } else if (Long.compareUnsigned(from, ledger.slot()) > 0) {
            close(Status.INTERNAL.withDescription("failed to get replay response"));
        } else if (from < first.getAsLong()) {
            close(Status.OUT_OF_RANGE.withDescription(
                    "broadcast from " + from + " is not available, last available: " + first.getAsLong()));
        } else {
            for (Block block : ledger.history()) {
                if (block.slot() >= from) {
                    block.updates().forEach(to::data);
                    to.end(block);
                    flush();
                }
            }
            if (to.filters().processed() && !serverContext.hooks().omitsOpenSlot()) {
                ledger.open().forEach(to::data);
            }
            return true;
        }
        return false;
    }

    @Override
    public void processed(Update update) {
        if (selection.filters().processed()) {
            selection.data(update);
        }
    }

    @Override
    public void finished(Block block, long next) {
        if (!selection.filters().processed()) {
            block.updates().forEach(selection::data);
        }
        selection.end(block);
        flush();
        selection.begin(next, block);
    }

    void raw(byte[] bytes) {
        write(bytes);
    }

    private void ping() {
        write(Ledger.stamped(ledger.now())
                .setPing(SubscribeUpdatePing.getDefaultInstance())
                .build()
                .toByteArray());
    }

    @Override
    protected boolean subscribed() {
        return selection.filters().wantsData();
    }

    @Override
    protected synchronized void write(byte[] message) {
        if (closed) {
            return;
        }
        if (backlogBytes > serverContext.hooks().network().lagBytes()) {
            backlog.clear();
            lag();
            return;
        }
        backlog.add(message);
        backlogBytes += message.length;
        drain();
    }

    private synchronized void drain() {
        while (!backlog.isEmpty() && call.isReady()) {
            byte[] message = backlog.remove();
            backlogBytes -= message.length;
            call.sendMessage(message);
        }
    }

    @Override
    protected void end() {
        close(Status.OK);
    }

    @Override
    protected void lag() {
        close(Status.INTERNAL.withDescription("lagged to send an update"));
    }

    private synchronized void close(Status status) {
        if (!closed) {
            backlog.forEach(call::sendMessage);
            release();
            call.close(status, new Metadata());
        }
    }

    private synchronized void release() {
        closed = true;
        backlog.clear();
        if (pings != null) {
            pings.cancel(false);
        }
        open.remove(this);
        ledger.forget(this);
        serverContext.hooks().closed(this);
    }
}
