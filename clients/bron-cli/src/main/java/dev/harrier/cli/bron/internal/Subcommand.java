package dev.harrier.cli.bron.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The commands, with what each takes. */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
enum Subcommand {
    CONFIG_INIT(
            "config init",
            "",
            "Set up a profile, and a key if it has none. Without --workspace it asks Bron which ones the key may use.",
            List.of(
                    new Flag("name", "NAME", "The profile's name."),
                    new Flag("generate-key", "", "Make the key file if it is missing, as on a terminal."))),
    CONFIG_USE_PROFILE("config use-profile", "NAME", "Make a profile the active one."),
    CONFIG_SET(
            "config set",
            "KEY=VALUE...",
            "Change a profile's workspace, keyFile, baseUrl or proxy. An empty value clears it."),
    CONFIG_SHOW(
            "config show",
            "",
            "Show the settings in effect.",
            List.of(new Flag("raw", "", "Show only what is stored."))),
    CONFIG_LIST("config list", "", "List the profiles."),
    WORKSPACE_INFO(
            "workspace info",
            "",
            "Show the workspace, which also proves the key.",
            List.of(new Flag("includeSettings", "VALUE", "true, false"))),
    TX_LIST(
            "tx list",
            "",
            "List transactions.",
            List.of(new Flag("all", "", "Fetch every page; --limit is then the size of one.")),
            Flag.FILTERS),
    TX_SUBSCRIBE(
            "tx subscribe",
            "",
            "Print the matching transactions and then each change, a JSON line each. For changes alone, as Bron's CLI prints since 0.3.8, add --no-history.",
            List.of(
                    new Flag("no-history", "", "Only changes from now on."),
                    new Flag("with-history", "", "The snapshot first, which is the default.")),
            Flag.FILTERS),
    TX_GET("tx get", "ID", "Show a transaction."),
    TX_EVENTS("tx events", "ID", "List what a transaction has settled."),
    TX_APPROVE("tx approve", "ID", "Approve a transaction that is waiting for it.", Flag.BODY),
    TX_DECLINE("tx decline", "ID", "Decline a transaction that is waiting for approval.", Flag.REASON, Flag.BODY),
    TX_CANCEL("tx cancel", "ID", "Cancel a transaction.", Flag.REASON, Flag.BODY),
    TX_CREATE(
            "tx create",
            "[TYPE]",
            "Create a transaction. \"tx withdrawal\" is short for \"tx create withdrawal\".",
            Flag.CREATION,
            Flag.BODY),
    TX_DRY_RUN("tx dry-run", "[TYPE]", "Estimate a transaction without creating it.", Flag.CREATION, Flag.BODY),
    TX_BULK_CREATE("tx bulk-create", "", "Create several, from {\"transactions\":[...]}.", Flag.BODY),
    TX_SIGN("tx create-signing-request", "ID", "Ask for a transaction to be signed.", Flag.BODY),
    TX_ACCEPT_OFFER(
            "tx accept-deposit-offer",
            "ID",
            "Answer an incoming offer.",
            List.of(new Flag("accept", "VALUE", "true, false")),
            Flag.BODY),
    TX_REJECT_OFFER(
            "tx reject-outgoing-offer",
            "ID",
            "Withdraw an outgoing offer.",
            List.of(new Flag("accept", "VALUE", "true, false")),
            Flag.BODY);

    final String words;
    final String operands;
    final String help;
    final List<Flag> flags;

    @SafeVarargs
    Subcommand(String words, String operands, String help, List<Flag>... flags) {
        this.words = words;
        this.operands = operands;
        this.help = help;
        this.flags = Arrays.stream(flags).flatMap(List::stream).toList();
    }

    static Optional<Subcommand> named(String words) {
        return Arrays.stream(values())
                .filter(command -> command.words.equals(words))
                .findFirst();
    }

    /** Its first word. */
    String group() {
        return words.substring(0, words.indexOf(' '));
    }

    /** Its second word. */
    String action() {
        return words.substring(words.indexOf(' ') + 1);
    }

    String synopsis() {
        return ("bron " + words + " " + operands).strip() + " [flags]";
    }

    boolean hasBody() {
        return flags.containsAll(Flag.BODY);
    }

    boolean takes(int operandCount) {
        return switch (operands) {
            case "" -> operandCount == 0;
            case "[TYPE]" -> operandCount <= 1;
            case "KEY=VALUE..." -> operandCount >= 1;
            default -> operandCount == 1;
        };
    }
}
