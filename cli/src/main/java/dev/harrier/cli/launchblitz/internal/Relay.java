package dev.harrier.cli.launchblitz.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.ConnectionNotices;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.launchblitz.LaunchBlitzBuilder;
import dev.harrier.launchblitz.LaunchBlitzClient;
import dev.harrier.launchblitz.Outcome;
import dev.harrier.launchblitz.internal.LineSender;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import dev.harrier.transport.internal.ProxyFailure;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Carries stdin to LaunchBlitz and its messages to stdout, and says what became of each line that did not go well. */
final class Relay {
    private static final long PONG_SECONDS = 10;

    private final Console console;
    private final boolean showPings;
    private final @Nullable String idPath;
    /** Completes when the server has said "connected", and has answered a ping if those are shown. */
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();

    private final CompletableFuture<Boolean> inputEnded = new CompletableFuture<>();
    private final LineSender sender = new LineSender(this::report);
    private volatile boolean failed;

    /** @param idPath where requests are said to have their ids, if anywhere */
    Relay(Console console, boolean showPings, @Nullable String idPath) {
        this.idPath = idPath;
        this.console = console;
        this.showPings = showPings;
    }

    /** Returns the exit code. */
    int run(LaunchBlitzBuilder settings, Duration wait) {
        CompletableFuture<?> stop = console.stopRequest(null);
        LaunchBlitzClient client = settings.onMessage(this::print)
                .onStatus(this::report)
                .onRoundTrip(this::measured)
                .connect();
        Thread reader = new Thread(() -> relay(client), "harrier-stdin");
        reader.setDaemon(true);
        reader.start();
        CompletableFuture<?> finished =
                CompletableFuture.allOf(ready, inputEnded).thenCompose(both -> awaitAnswers(wait));
        CompletableFuture.anyOf(finished, stop, client.ended()).join();
        client.close();
        CompletableFuture.anyOf(client.ended(), stop).join();
        Optional<RuntimeException> cause = client.ended().getNow(Optional.empty());
        if (cause.isPresent()) {
            boolean key = cause.get() instanceof ServiceException failure
                    && failure.kind() == ServiceException.Kind.CREDENTIALS
                    && !(failure instanceof ProxyFailure);
            throw key
                    ? new CommandFailure(
                            CommandFailure.FAILED,
                            cause.get().getMessage() + ". Check " + LaunchBlitzCommand.KEY + ".",
                            cause.get())
                    : cause.get();
        }
        return failed ? CommandFailure.FAILED : 0;
    }

    private CompletableFuture<Boolean> awaitAnswers(Duration wait) {
        if (!sender.settled().isDone()) {
            console.err().line("stdin has ended; waiting up to " + Durations.format(wait) + " for answers");
        }
        return sender.settled().completeOnTimeout(true, wait.toMillis(), MILLISECONDS);
    }

    private void relay(LaunchBlitzClient client) {
        try {
            sender.send(console.in(), client);
        } catch (IOException e) {
            fail("cannot read stdin: " + e.getMessage());
        } finally {
            inputEnded.complete(true);
        }
    }

    private void report(long line, Outcome outcome) {
        switch (outcome.status()) {
            case ANSWERED -> {}
            case SENT -> {
                if (idPath != null) {
                    console.warn("line " + line + ": sent, but no answer could be matched: it has no id at "
                            + Printable.of(idPath));
                }
            }
            case UNKNOWN ->
                fail("line " + line + ": outcome unknown: " + outcome.detail()
                        + ". It was sent once, and will not be sent again.");
            case NOT_SENT -> fail("line " + line + ": not sent: " + outcome.detail());
        }
    }

    private void fail(String message) {
        failed = true;
        console.warn(message);
    }

    /** In JSON a line break can only be white space. Anything else is printed as a JSON string, so that jq reads on. */
    private void print(String message) {
        boolean json = !Json.readOrMissing(message).isMissingNode();
        console.out()
                .line(Printable.json(
                        json ? message.strip().replaceAll("[\r\n]+", " ") : Json.write(TextNode.valueOf(message))));
    }

    private void report(ConnectionStatus status) {
        if (status.state() != ConnectionStatus.State.FAILED) {
            ConnectionNotices.print(console, "launchblitz", status.state(), status.cause(), status.delay());
        }
        if (status.state() == ConnectionStatus.State.CONNECTED) {
            ready.completeOnTimeout(true, showPings ? PONG_SECONDS : 0, SECONDS);
        }
    }

    private void measured(Duration roundTrip) {
        if (showPings) {
            console.err().line(String.format(Locale.ROOT, "ping: %.2f ms", roundTrip.toNanos() / 1e6));
            ready.complete(true);
        }
    }
}
