package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.BronException;
import dev.harrier.bron.internal.Query;
import dev.harrier.bron.internal.Routes;
import dev.harrier.bron.internal.TransactionStream;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.ProxyFailure;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** {@code tx subscribe}. */
final class SubscribeCommand implements TransactionStream.Listener {
    private final Console console;
    private final Arguments arguments;
    private final Query query;
    private boolean announced;

    SubscribeCommand(Console console, Arguments arguments) {
        this.console = console;
        this.arguments = arguments;
        Query filters = RequestQueries.of(Subcommand.TX_SUBSCRIBE, arguments);
        boolean liveOnly =
                arguments.isSet("no-history") || arguments.value("with-history").equals("false");
        if (liveOnly && (arguments.isSet("with-history") || filters.number("limit", 0) > 0)) {
            throw CommandFailure.failed("--no-history cannot go with --with-history or --limit");
        }
        this.query = liveOnly ? filters.with("limit", "0") : filters;
    }

    void run() {
        EffectiveSettings settings = new EffectiveSettings(console, arguments);
        Routes routes = settings.routes();
        try (BronConnection connection =
                new BronConnection(console, settings.profile(), settings.key(), arguments.isSet("debug"))) {
            CompletableFuture<?> stop = console.stopRequest(null);
            TransactionStream stream = new TransactionStream(connection.rest(), routes, query, this, connection::trace);
            stream.start();
            CompletableFuture.anyOf(stream.ended(), stop).join();
            stream.close();
            Optional<RuntimeException> cause = stream.ended().join();
            if (cause.isPresent()) {
                throw failure(cause.get(), connection);
            }
        }
    }

    /** Every failure of a subscription exits 1, but for a refused key. */
    private static RuntimeException failure(RuntimeException cause, BronConnection connection) {
        if (!(cause instanceof ServiceException failure)) {
            return cause;
        }
        boolean keyRefused = failure.kind() == ServiceException.Kind.CREDENTIALS && !(failure instanceof ProxyFailure);
        boolean fromBron =
                failure instanceof BronException || failure.getMessage().startsWith("realtime:");
        return new CommandFailure(
                keyRefused ? BronErrors.KEY_REFUSED : CommandFailure.FAILED,
                fromBron ? failure.getMessage() : connection.explain(failure),
                failure);
    }

    @Override
    public void onTransaction(JsonNode transaction) {
        console.out().line(JsonText.line(JsonTransforms.normalize(transaction)));
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        boolean connected = status.state() == ConnectionStatus.State.CONNECTED;
        if (connected && !announced) {
            announced = true;
            console.err()
                    .line(
                            query.number("limit", 1) == 0
                                    ? "subscribed; Ctrl-C to exit"
                                    : "subscribed; a snapshot comes first (--no-history skips it); Ctrl-C to exit");
        } else if (connected && status.attempt() > 1) {
            console.err().line("reconnected (after " + status.attempt() + " attempts)");
        } else if (status.state() == ConnectionStatus.State.RECONNECTING
                && !status.delay().isZero()) {
            console.err()
                    .line("reconnecting (attempt " + status.attempt() + ", after "
                            + status.delay().toSeconds() + "s): " + status.cause());
        }
    }

    @Override
    public void onWarning(String warning) {
        console.warn(warning);
    }
}
