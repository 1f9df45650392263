package dev.harrier.streams.geyser.internal;

import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.internal.OwnLoop;
import dev.harrier.streams.internal.ResumePoint;
import dev.harrier.streams.internal.SlotDeduplicator;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Dialer;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Reconnecting;
import io.grpc.Status;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A Geyser subscription that survives its connections: it resumes by {@code from_slot}, drops what the replay repeats,
 * and reports a gap when the provider cannot replay. Its own methods are for the loop only.
 */
public final class GeyserStream extends Reconnecting {
    /** Called on the loop. Throwing {@link MalformedDataException} skips an update; anything else ends the stream. */
    public interface Listener {
        /** The walk is the stream's, and valid only during the call. */
        void onTransaction(TransactionWalk transaction);

        /** Every other kind of data. */
        void onUpdate(SubscribeUpdate update);

        void onStatus(ConnectionStatus status);

        /** The provider has begun a replay from this slot. */
        default void onReplay(long fromSlot) {}

        /** A replay is never asked for from before this slot. What that leaves out is a gap. */
        default long oldestWanted() {
            return 0;
        }

        /** The provider refuses the filters. Returns whether the stream is to try again, perhaps with others that were set. */
        default boolean onFiltersRefused(ServiceException refusal) {
            return false;
        }

        void onGap(Gap gap);

        void onMalformed(String cause);
    }

    /** The name for a filter on slots or block metas that only follows the chain, and so may run ahead of the data. */
    public static final String PROGRESS = "harrier-chain";

    /** A server that breaks off this many replays in a row, before any data, is taken to have refused. */
    private static final int MAX_FRUITLESS_REPLAYS = 3;

    /** The oldest slot that a server holds moves on while we dial again. */
    private static final int OLDEST_SLOT_MARGIN = 10;

    /** A replay that has not shown old data for this long is over. */
    private static final int REPLAY_SECONDS = 30;

    private final GeyserEndpoint endpoint;
    private final Dialer dialer;
    private final Listener listener;

    private final TransactionWalk walk = new TransactionWalk();
    private final SlotDeduplicator seenData = new SlotDeduplicator();

    /** Apart from the data, or quiet slots would push the last of that out of memory. */
    private final SlotDeduplicator seenSlots = new SlotDeduplicator();

    private final ResumePoint resumePoint = new ResumePoint();
    private final Backoff backoff = Backoff.forStreams(loop.random());

    private SubscribeRequest filters;
    private @Nullable Call current;
    /** Data that is known to be lost. It is reported once the stream is live again, and so knows where it ends. */
    private @Nullable Gap lost;

    private boolean replays = true;
    private boolean filtersWorked;
    private int fruitlessReplays;
    private boolean askedFromOldest;
    private long arrivedAt;
    private long bytesReceived;
    private long slotsSeen;

    /** The request's {@code from_slot}, if any, is where to begin. */
    public GeyserStream(Loop loop, GeyserEndpoint endpoint, SubscribeRequest request, Listener listener) {
        super(loop, listener::onStatus);
        this.endpoint = endpoint;
        this.dialer = new Dialer(loop, endpoint.network(), true);
        this.listener = listener;
        this.filters = SubscribeRequests.withProgress(request);
        resumePoint.listening(request.getFromSlot());
        outlastRefusals(OwnLoop.REFUSAL_PATIENCE);
    }

    /** Replaces all the filters, now and for later connections. */
    public void setFilters(SubscribeRequest request) {
        filtersWorked = false;
        filters = SubscribeRequests.withProgress(request);
        if (current != null) {
            current.filtersOwed = true;
            current.sendWhatIsOwed();
        }
    }

    /** Makes each connection begin at the present, for those who time messages. Call it before the start. */
    public void neverReplay() {
        replays = false;
    }

    /** When the message being delivered arrived, by {@link System#nanoTime}. */
    public long arrivedAt() {
        return arrivedAt;
    }

    /** The size of all messages so far, which is what providers bill. */
    public long bytesReceived() {
        return bytesReceived;
    }

    /** The highest slot that the current connection has named; 0 if none. */
    public long slot() {
        return current == null ? 0 : current.highestSlot;
    }

    /** How often the stream has moved on to a higher slot. */
    public long slotsSeen() {
        return slotsSeen;
    }

    @Override
    protected void dial() {
        long from = replays ? resumePoint.next() : 0;
        long oldest = listener.oldestWanted();
        if (from != 0 && from < oldest) {
            giveUp(from, oldest, "the stream was away too long to replay all of it");
            from = oldest;
        }
        current = new Call(from);
        current.begin();
    }

    /** @param resumeAt 0 for the present */
    private void giveUp(long from, long resumeAt, String cause) {
        lost = new Gap(lost == null ? from : lost.fromSlot(), from, cause);
        resumePoint.skipTo(resumeAt);
    }

    @Override
    protected void hangUp() {
        Call call = current;
        current = null;
        if (call != null) {
            if (call.accepted && lost == null && call.fromSlot == 0 && call.highestSlot == 0) {
                lost = new Gap(0, 0, "the stream broke before it had named a slot");
            }
            call.stream.cancel();
        }
    }

    @Override
    protected void tick() {
        if (current != null && ++current.secondsSinceReplay > 1 && current.accepted) {
            worked();
        } // a refusal would have come by now
        if (current != null && ++current.stillSeconds > endpoint.stallSeconds()) {
            String cause = (current.accepted ? "stalled: no slot progress for " : "no answer within ")
                    + endpoint.stallSeconds() + " s";
            retry(cause, backoff.after(new ServiceException(ServiceException.Kind.UNAVAILABLE, cause)));
        }
    }

    /** One connection. */
    private final class Call implements GrpcCall.Observer {
        final GrpcCall stream = new GrpcCall(dialer, endpoint, this);
        final long fromSlot;
        boolean accepted;
        boolean filtersOwed;
        boolean pingOwed;
        long highestSlot;
        int stillSeconds;
        int secondsSinceReplay;

        Call(long fromSlot) {
            this.fromSlot = fromSlot;
        }

        void begin() {
            stream.start();
            if (equals(current)) {
                stream.send(
                        fromSlot == 0
                                ? filters
                                : filters.toBuilder().setFromSlot(fromSlot).build());
            }
        }

        /** Yellowstone applies only the newest of its queued requests, so none may follow a replay's until that shows. */
        void sendWhatIsOwed() {
            if (fromSlot != 0 && highestSlot == 0) {
                return;
            }
            if (filtersOwed) {
                stream.send(filters);
            }
            if (pingOwed) {
                stream.send(SubscribeRequests.PING);
            }
            filtersOwed = pingOwed = false;
        }

        @Override
        public void onHeaders() {
            accepted = true;
            confirm();
        }

        @Override
        public void onMessage(byte[] bytes, int length) {
            arrivedAt = System.nanoTime();
            bytesReceived += length;

            try {
                if (!walk.read(bytes, length)) {
                    deliver(Updates.parse(bytes, length));
                } else if (admitData(walk.slot(), walk.id())) {
                    listener.onTransaction(walk);
                }
            } catch (MalformedDataException e) {
                listener.onMalformed(String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                fail(e);
            }
        }

        private void deliver(SubscribeUpdate update) {
            long slot = Updates.slot(update);
            if (update.hasPing()) {
                pingOwed = true; // proxies close a stream whose client stays silent
                sendWhatIsOwed();
            } else if (slot != 0
                    && admit(update, slot)
                    && !(update.hasSlot() && filters.containsSlots(SubscribeRequests.OWN_SLOTS))) {
                listener.onUpdate(update);
            }
        }

        /** Notes an update's slot, and returns whether the update is new. */
        private boolean admit(SubscribeUpdate update, long slot) {
            boolean marker = update.hasSlot()
                    ? !SubscribeRequests.takesOnlySlots(filters)
                    : update.hasBlockMeta() && filters.containsBlocksMeta(PROGRESS);
            if (!marker) {
                return admitData(slot, Updates.identity(update));
            }
            // A node that has stopped executing still receives shreds.
            if (slot > highestSlot && Updates.isExecuted(update)) {
                progress(slot);
                if (fromSlot == 0 || secondsSinceReplay >= REPLAY_SECONDS) {
                    resumePoint.live(slot);
                }
            }
            return seenSlots.add(slot, Updates.identity(update));
        }

        private boolean admitData(long slot, long identity) {
            if (slot > highestSlot) {
                progress(slot);
            } else if (slot + ResumePoint.MARGIN_SLOTS < highestSlot) {
                secondsSinceReplay = 0;
            }
            resumePoint.data(slot);
            return seenData.add(slot, identity);
        }

        private void progress(long slot) {
            boolean first = highestSlot == 0;
            highestSlot = slot;
            stillSeconds = 0;
            slotsSeen++;
            if (first) {
                backoff.reset();
                fruitlessReplays = 0;
                askedFromOldest = false;
                filtersWorked = !filtersOwed;
                worked();
                resumePoint.listening(slot);
                sendWhatIsOwed();
                if (fromSlot != 0) {
                    listener.onReplay(fromSlot);
                }
                Gap gap = lost;
                lost = null;
                if (gap != null) {
                    long end = fromSlot == 0 ? slot : fromSlot - 1;
                    listener.onGap(new Gap(Math.min(gap.fromSlot(), end), end, gap.cause()));
                }
            }
        }

        @Override
        public void onClose(Status status) {
            ServiceException failure = StatusCodes.failure(status, endpoint.redactor());
            boolean brokeOff = highestSlot == 0
                    && accepted
                    && (status.getCode() == Status.Code.INTERNAL || status.getCode() == Status.Code.DATA_LOSS);
            if (fromSlot != 0
                    && (StatusCodes.refusesReplay(status)
                            || (brokeOff && ++fruitlessReplays >= MAX_FRUITLESS_REPLAYS))) {
                String cause = "replay refused: " + failure.getMessage();
                long oldest = askedFromOldest ? 0 : StatusCodes.oldestHeld(status);
                askedFromOldest = true;
                giveUp(fromSlot, oldest > fromSlot ? oldest + OLDEST_SLOT_MARGIN : 0, cause);
                retry(cause, Duration.ZERO);
            } else if (status.getCode() == Status.Code.INVALID_ARGUMENT && listener.onFiltersRefused(failure)) {
                retry(failure.getMessage(), backoff.after(failure));
            } else if ((filtersWorked || status.getCode() != Status.Code.INVALID_ARGUMENT) && worthRetrying(failure)) {
                retry(failure.getMessage(), backoff.after(failure));
            } else {
                fail(failure);
            }
        }

        @Override
        public void onGoAway() {
            String cause = "the server asked for a new connection (GOAWAY)";
            retry(
                    cause,
                    highestSlot != 0
                            ? Duration.ZERO
                            : backoff.after(new ServiceException(ServiceException.Kind.UNAVAILABLE, cause)));
        }
    }
}
