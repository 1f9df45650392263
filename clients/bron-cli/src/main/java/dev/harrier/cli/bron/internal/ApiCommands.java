package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.internal.Query;
import dev.harrier.bron.internal.Routes;
import dev.harrier.cli.internal.Console;
import dev.harrier.transport.internal.Json;

/** The commands that make one request, or page through one list. */
final class ApiCommands {
    private final Console console;
    private final Arguments arguments;
    private final ResponsePrinter output;

    ApiCommands(Console console, Arguments arguments, ResponsePrinter output) {
        this.console = console;
        this.arguments = arguments;
        this.output = output;
    }

    void run(Subcommand command) {
        Query query = RequestQueries.of(command, arguments);
        String body = command.hasBody() ? RequestBodies.of(command, arguments, console) : "";
        // From here on, Ctrl-C is reported as an interruption, and does not pass for success.
        console.stopRequest(null);
        EffectiveSettings settings = new EffectiveSettings(console, arguments);
        String path = BronErrors.checking("", () -> path(command, settings.routes()));
        JsonNode answer;
        try (BronConnection connection =
                new BronConnection(console, settings.profile(), settings.key(), arguments.isSet("debug"))) {
            if (arguments.isSet("all")) {
                answer = Json.object().set("transactions", connection.getAll(path, query));
            } else {
                answer = command.hasBody() ? connection.post(path, body) : connection.get(query.on(path));
            }
        }
        switch (command) {
            case TX_LIST, TX_BULK_CREATE -> output.list(answer, "transactions");
            case TX_EVENTS -> output.list(answer, "events");
            default -> output.one(answer);
        }
    }

    private String path(Subcommand command, Routes routes) {
        return switch (command) {
            case WORKSPACE_INFO -> routes.workspace();
            case TX_LIST, TX_CREATE -> routes.transactions();
            case TX_DRY_RUN, TX_BULK_CREATE -> routes.transactions() + "/" + command.action();
            case TX_GET -> routes.transaction(arguments.operands().get(0));
            default -> routes.transaction(arguments.operands().get(0)) + "/" + command.action();
        };
    }
}
