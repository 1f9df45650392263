package dev.harrier.launchblitz.internal;

import dev.harrier.launchblitz.LaunchBlitzClient;
import dev.harrier.launchblitz.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;

/** Sends each line of a stream as a request, and gives each line's outcome with its number. */
public final class LineSender {
    private final BiConsumer<Long, Outcome> outcomes;
    private final CompletableFuture<Boolean> settled = new CompletableFuture<>();

    /** Requests without an outcome, and one more until the stream ends. */
    private final AtomicLong pending = new AtomicLong(1);

    public LineSender(BiConsumer<Long, Outcome> outcomes) {
        this.outcomes = outcomes;
    }

    /** Blocks until the stream or the client ends. Once only. */
    public void send(InputStream in, LaunchBlitzClient client) throws IOException {
        RequestLines lines = new RequestLines(in);
        try {
            boolean more = true;
            while (more) {
                more = sendNext(lines, client);
            }
        } finally {
            settle();
        }
    }

    /** Completes when the stream has ended and every line has its outcome. */
    public CompletableFuture<Boolean> settled() {
        return settled;
    }

    private boolean sendNext(RequestLines lines, LaunchBlitzClient client) throws IOException {
        try {
            String line = lines.next();
            if (line != null && !line.isBlank()) {
                long number = lines.number();
                CompletableFuture<Outcome> outcome = client.send(line);
                pending.incrementAndGet();
                outcome.thenAccept(result -> outcomes.accept(number, result)).thenRun(this::settle);
            }
            return line != null && !client.ended().isDone();
        } catch (IllegalArgumentException e) {
            outcomes.accept(lines.number(), new Outcome(Outcome.Status.NOT_SENT, String.valueOf(e.getMessage())));
            return true;
        }
    }

    private void settle() {
        if (pending.decrementAndGet() == 0) {
            settled.complete(true);
        }
    }
}
