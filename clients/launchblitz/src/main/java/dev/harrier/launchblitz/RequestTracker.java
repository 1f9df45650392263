package dev.harrier.launchblitz;

import dev.harrier.launchblitz.Outcome.Status;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Requests from when they are handed in until their outcome. Each leaves the queue once, so none is sent twice. On the loop only. */
final class RequestTracker {
    private static final int MAX_IN_FLIGHT = 10_000;
    /** How long a request without an id is taken to be in flight. */
    private static final Duration UNMATCHED_TIMEOUT = Duration.ofMinutes(1);

    /**
     * @param id empty if it has none
     * @param dequeued run once, when it no longer waits to be sent
     */
    record Request(byte[] json, String id, Runnable dequeued, Consumer<Outcome> outcome) {}

    private record InFlight(long sentAt, Consumer<Outcome> outcome) {}

    private final Deque<Request> queue = new ArrayDeque<>();
    private final Map<String, InFlight> withId = new LinkedHashMap<>();
    private final Deque<InFlight> withoutId = new ArrayDeque<>();

    void add(Request request) {
        queue.add(request);
    }

    boolean hasQueued() {
        return !queue.isEmpty();
    }

    /** Offers the oldest request to the socket, which returns false if it wrote nothing. */
    void sendNext(Predicate<byte[]> socket, long nanoTime) {
        Request request = queue.element();
        if (withId.containsKey(request.id())) {
            request.outcome().accept(new Outcome(Status.NOT_SENT, "a request with the same id is still unanswered"));
        } else if (!socket.test(request.json())) {
            return;
        } else if (request.id().isEmpty()) {
            withoutId.add(new InFlight(nanoTime, request.outcome()));
        } else {
            withId.put(request.id(), new InFlight(nanoTime, request.outcome()));
        }
        queue.remove().dequeued().run();
        expire(nanoTime);
    }

    void answered(String id, String message) {
        InFlight flight = withId.remove(id);
        if (flight != null) {
            flight.outcome().accept(new Outcome(Status.ANSWERED, message));
        }
    }

    void expire(long nanoTime) {
        while (withoutId.size() > MAX_IN_FLIGHT
                || (!withoutId.isEmpty() && nanoTime - withoutId.element().sentAt() >= UNMATCHED_TIMEOUT.toNanos())) {
            sent(withoutId.remove());
        }
        if (withId.size() > MAX_IN_FLIGHT) {
            Iterator<InFlight> oldest = withId.values().iterator();
            oldest.next()
                    .outcome()
                    .accept(new Outcome(Status.UNKNOWN, MAX_IN_FLIGHT + " later requests are unanswered too"));
            oldest.remove();
        }
    }

    /** The connection is gone, and with it any answer. What is queued can wait for the next one. */
    void dropped(String cause) {
        withId.values().forEach(flight -> flight.outcome().accept(new Outcome(Status.UNKNOWN, cause)));
        withId.clear();
        withoutId.forEach(flight -> flight.outcome()
                .accept(new Outcome(Status.UNKNOWN, cause + ", and it has no id to match an answer by")));
        withoutId.clear();
    }

    void closed() {
        withoutId.forEach(RequestTracker::sent);
        withoutId.clear();
        dropped("no answer had come when the connection was closed");
    }

    void discardQueued(String cause) {
        while (!queue.isEmpty()) {
            Request request = queue.remove();
            request.dequeued().run();
            request.outcome().accept(new Outcome(Status.NOT_SENT, cause));
        }
    }

    private static void sent(InFlight flight) {
        flight.outcome().accept(new Outcome(Status.SENT, "it has no id to match an answer by"));
    }
}
