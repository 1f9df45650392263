package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.ListFilter;
import dev.harrier.bron.internal.Query;
import dev.harrier.cli.internal.CommandFailure;
import java.util.Map;
import java.util.Optional;

/** A request's query, from the flags. */
final class RequestQueries {
    private RequestQueries() {}

    static Query of(Subcommand command, Arguments arguments) {
        Query query = Query.NONE;
        for (String embedded : arguments.value("embed").split(",")) {
            if (!embedded.isBlank()) {
                query = query.with(inclusion(command, embedded.strip()), "true");
            }
        }
        // The flags of a command with a body are its fields, though some have a filter's name.
        if (!command.hasBody()) {
            for (Map.Entry<String, String> flag : arguments.flags().entrySet()) {
                Optional<ListFilter> filter = flag.getKey().equals("includeSettings")
                        ? Optional.of(new ListFilter(flag.getKey(), ListFilter.Kind.TEXT, ListFilter.BOOLEANS))
                        : ListFilter.named(flag.getKey());
                if (filter.isPresent() && !flag.getValue().isEmpty()) {
                    query = query.with(
                            flag.getKey(),
                            BronErrors.checking("--", () -> filter.get().normalize(flag.getValue())));
                }
            }
        }
        return query;
    }

    private static String inclusion(Subcommand command, String embedded) {
        return command.flags.stream()
                .map(Flag::name)
                .filter(name -> name.equalsIgnoreCase("include" + embedded.replace("-", "")))
                .findFirst()
                .orElseThrow(() -> CommandFailure.failed(
                        "--embed: " + command.words + " cannot include " + Arguments.quote(embedded)));
    }
}
