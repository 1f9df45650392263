package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.Filter;
import dev.harrier.bron.internal.Query;
import dev.harrier.cli.internal.CommandFailure;
import java.util.Map;
import java.util.Optional;

/** A request's query, from the flags. */
final class Queries {
    private Queries() {}

    static Query of(Verb verb, Arguments arguments) {
        Query query = Query.NONE;
        for (String embedded : arguments.value("embed").split(",")) {
            if (!embedded.isBlank()) {
                query = query.with(inclusion(verb, embedded.strip()), "true");
            }
        }
        // The flags of a command with a body are its fields, though some have a filter's name.
        if (!verb.hasBody()) {
            for (Map.Entry<String, String> flag : arguments.flags().entrySet()) {
                Optional<Filter> filter = flag.getKey().equals("includeSettings")
                        ? Optional.of(new Filter(flag.getKey(), Filter.Kind.TEXT, Filter.BOOLEANS))
                        : Filter.named(flag.getKey());
                if (filter.isPresent() && !flag.getValue().isEmpty()) {
                    query = query.with(
                            flag.getKey(),
                            Errors.checking("--", () -> filter.get().normalize(flag.getValue())));
                }
            }
        }
        return query;
    }

    private static String inclusion(Verb verb, String embedded) {
        return verb.flags.stream()
                .map(Flag::name)
                .filter(name -> name.equalsIgnoreCase("include" + embedded.replace("-", "")))
                .findFirst()
                .orElseThrow(() -> CommandFailure.failed(
                        "--embed: " + verb.words + " cannot include " + Arguments.quote(embedded)));
    }
}
