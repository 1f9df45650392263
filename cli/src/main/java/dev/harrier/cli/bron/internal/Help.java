package dev.harrier.cli.bron.internal;

import dev.harrier.cli.internal.Columns;
import java.util.List;

/** The help pages, made from the table of commands. */
final class Help {
    private static final int WIDTH = 100;
    private static final int LEFT = 38;

    private Help() {}

    static String synopsis(Verb verb) {
        return ("bron " + verb.words + " " + verb.operands).strip() + " [flags]";
    }

    /** @param group empty for all commands */
    static String ofGroup(String group) {
        StringBuilder page = new StringBuilder("""
                Usage: bron COMMAND [flags]
                Bron's treasury API, with the flags, config file, output and exit codes of Bron's own CLI.

                Commands:
                """);
        for (Verb verb : Verb.values()) {
            if (verb.words.startsWith(group)) {
                row(page, verb.words + " " + verb.operands, verb.help);
            }
        }
        flags(page, "Global flags", Flag.GLOBAL);
        return page.append("""

                Exit codes: 0 success, 3 key refused, 4 not found, 5 bad request, 6 conflict, 7 rate limit,
                8 Bron failed, 1 anything else.

                Start with:
                  bron config init
                """).toString();
    }

    static String of(Verb verb) {
        StringBuilder page = new StringBuilder("Usage: ").append(synopsis(verb)).append('\n');
        wrap(page, verb.help, 0);
        flags(page, "Flags", verb.flags);
        if (verb.flags.stream().anyMatch(Flag::isTime)) {
            page.append("\nA TIME is 2026-04-01, 2026-04-01T12:00:00 (UTC), RFC 3339 or epoch milliseconds.\n");
        }
        flags(page, "Global flags", Flag.GLOBAL);
        return page.toString();
    }

    private static void flags(StringBuilder page, String title, List<Flag> flags) {
        if (!flags.isEmpty()) {
            page.append('\n').append(title).append(":\n");
            flags.forEach(flag -> row(page, "--" + flag.name() + " " + flag.label(), flag.help()));
        }
    }

    private static void row(StringBuilder page, String name, String help) {
        page.append("  ").append(help.isEmpty() ? name : Columns.pad(name + " ", LEFT - 2));
        wrap(page, help, LEFT);
    }

    private static void wrap(StringBuilder page, String text, int indent) {
        String rest = text;
        while (rest.length() > WIDTH - indent) {
            int space = rest.lastIndexOf(' ', WIDTH - indent);
            page.append(rest, 0, space).append('\n').append(" ".repeat(indent));
            rest = rest.substring(space + 1);
        }
        page.append(rest).append('\n');
    }
}
