package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.ListFilter;
import java.util.List;

/** @param label what its value is called in help; empty for a switch, which takes none */
record Flag(String name, String label, String help) {
    static final List<Flag> GLOBAL = List.of(
            new Flag("profile", "NAME", "The profile to use (BRON_PROFILE)."),
            new Flag("workspace", "ID", "The workspace (BRON_WORKSPACE_ID)."),
            new Flag("key-file", "PATH", "The private JWK (BRON_API_KEY, BRON_API_KEY_FILE)."),
            new Flag("proxy", "URL", "scheme://[user:password@]host:port (BRON_PROXY)."),
            new Flag("base-url", "URL", "Another server than Bron's production one (BRON_BASE_URL)."),
            new Flag("output", "FORMAT", "json (the default), yaml, jsonl or table."),
            new Flag("columns", "A,B.C", "Print only these fields, in this order."),
            new Flag("cell-max", "N", "Cut table cells at N characters (28); 0 for never."),
            new Flag("embed", "A,B", "Include more: --embed events is --includeEvents true."),
            new Flag("debug", "", "Log requests, dials, frames, pings and reconnects; never a token."),
            new Flag("help", "", "Show help."),
            new Flag("version", "", "Show the version."));

    static final List<Flag> FILTERS = ListFilter.ALL.stream().map(Flag::of).toList();

    static final List<Flag> BODY = List.of(
            new Flag("json", "TEXT", "The request's body. Other flags are laid over it."),
            new Flag("file", "PATH", "The same from a file, or from stdin with -."));

    /** Stands for every flag that starts with {@code params.}. */
    static final Flag PARAMS =
            new Flag("params.NAME", "VALUE", "A parameter, such as --params.amount=1.5. Numbers stay exact text.");

    static final List<Flag> CREATION = List.of(
            new Flag("accountId", "ID", "The account."),
            new Flag("externalId", "ID", "Your id for it, which makes the request safe to repeat."),
            new Flag("transactionType", "TYPE", "One of: " + String.join(", ", ListFilter.TYPES)),
            new Flag("description", "TEXT", "A note."),
            new Flag("expiresAt", "TIME", "When it expires."),
            new Flag("params", "JSON", "All its parameters, as an object."),
            PARAMS);

    static final List<Flag> REASON = List.of(new Flag("reason", "TEXT", "Why."));

    private static Flag of(ListFilter filter) {
        String allowed = String.join(", ", filter.allowed());
        return switch (filter.kind()) {
            case TEXT -> new Flag(filter.name(), "VALUE", allowed);
            case LIST -> new Flag(filter.name(), "A,B", allowed);
            case TIME -> new Flag(filter.name(), "TIME", "");
            case COUNT -> new Flag(filter.name(), "N", "");
        };
    }

    boolean isSwitch() {
        return label.isEmpty();
    }

    boolean isTime() {
        return label.equals("TIME");
    }

    boolean matches(String typed) {
        return name.equals(PARAMS.name) ? typed.matches("params(\\.[\\w-]+)+") : name.equals(typed);
    }
}
