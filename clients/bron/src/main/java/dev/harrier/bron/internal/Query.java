package dev.harrier.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The parameters of a request, sorted and encoded as Bron's CLI sends them. Immutable. */
public final class Query {
    public static final Query NONE = new Query(new TreeMap<>());

    private final SortedMap<String, String> parameters;

    private Query(SortedMap<String, String> parameters) {
        this.parameters = parameters;
    }

    /** An empty value removes the parameter. */
    public Query with(String name, String value) {
        SortedMap<String, String> changed = new TreeMap<>(parameters);
        changed.compute(name, (same, old) -> value.isEmpty() ? null : value);
        return new Query(changed);
    }

    Query with(String name, long value) {
        return with(name, Long.toString(value));
    }

    boolean has(String name, String value) {
        return value.equals(parameters.get(name));
    }

    public long number(String name, long otherwise) {
        String value = parameters.get(name);
        return value == null ? otherwise : Long.parseLong(value);
    }

    /** The path with this query after it. */
    public String on(String path) {
        return parameters.isEmpty()
                ? path
                : parameters.entrySet().stream()
                        .map(parameter -> parameter.getKey() + "=" + encode(parameter.getValue()))
                        .collect(Collectors.joining("&", path + "?", ""));
    }

    /** @throws IllegalArgumentException for an id that would make the path mean something else */
    static String segment(String id) {
        if (id.isBlank() || id.equals(".") || id.equals("..")) {
            throw new IllegalArgumentException("an id cannot be empty or a dot");
        }
        return encode(id).replace("+", "%20");
    }

    private static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("*", "%2A").replace("%7E", "~");
    }
}
