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
    private final Output output;

    ApiCommands(Console console, Arguments arguments, Output output) {
        this.console = console;
        this.arguments = arguments;
        this.output = output;
    }

    void run(Verb verb) {
        Query query = Queries.of(verb, arguments);
        String body = verb.hasBody() ? Bodies.of(verb, arguments, console) : "";
        // From here on, Ctrl-C is reported as an interruption, and does not pass for success.
        console.stopRequest(null);
        Settings settings = new Settings(console, arguments);
        String path = Errors.checking("", () -> path(verb, settings.routes()));
        JsonNode answer;
        try (Connection connection =
                new Connection(console, settings.profile(), settings.key(), arguments.isSet("debug"))) {
            if (arguments.isSet("all")) {
                answer = Json.object().set("transactions", connection.getAll(path, query));
            } else {
                answer = verb.hasBody() ? connection.post(path, body) : connection.get(query.on(path));
            }
        }
        switch (verb) {
            case TX_LIST, TX_BULK_CREATE -> output.list(answer, "transactions");
            case TX_EVENTS -> output.list(answer, "events");
            default -> output.one(answer);
        }
    }

    private String path(Verb verb, Routes routes) {
        return switch (verb) {
            case WORKSPACE_INFO -> routes.workspace();
            case TX_LIST, TX_CREATE -> routes.transactions();
            case TX_DRY_RUN, TX_BULK_CREATE -> routes.transactions() + "/" + verb.action();
            case TX_GET -> routes.transaction(arguments.operands().get(0));
            default -> routes.transaction(arguments.operands().get(0)) + "/" + verb.action();
        };
    }
}
