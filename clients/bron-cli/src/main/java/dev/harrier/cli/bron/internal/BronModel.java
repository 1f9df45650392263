package dev.harrier.cli.bron.internal;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The table of commands as picocli's model, for the help and the completion script. */
public final class BronModel {
    private BronModel() {}

    /** Adds the commands and their flags to the model of {@code bron}, and returns it. */
    public static CommandLine describe(CommandLine bron) {
        addFlags(bron, List.of());
        for (Subcommand command : Subcommand.values()) {
            CommandLine group = bron.getSubcommands().get(command.group());
            List<Flag> flags = command.flags.stream()
                    .filter(flag -> !flag.equals(Flag.PARAMS))
                    .toList();
            add(group == null ? add(bron, command.group(), List.of()) : group, command.action(), flags);
        }
        return bron;
    }

    static String help(Subcommand command) {
        CommandLine page = page(command.synopsis(), command.help, command.flags);
        if (command.flags.stream().anyMatch(Flag::isTime)) {
            page.getCommandSpec()
                    .usageMessage()
                    .footer("%nA TIME is 2026-04-01, 2026-04-01T12:00:00 (UTC), RFC 3339 or epoch milliseconds.");
        }
        return page.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** @param group empty for all commands */
    static String help(String group) {
        Map<String, String> commands = new LinkedHashMap<>();
        for (Subcommand command : Subcommand.values()) {
            if (command.words.startsWith(group)) {
                commands.put(command.words + " " + command.operands, command.help);
            }
        }
        CommandLine page = page(
                "bron COMMAND [flags]",
                "Bron's treasury API, with the flags, config file, output and exit codes of Bron's own CLI.",
                List.of());
        page.getCommandSpec()
                .usageMessage()
                .footer(
                        "%nExit codes: 0 success, 3 key refused, 4 not found, 5 bad request, 6 conflict, 7 rate limit,",
                        "8 Bron failed, 1 anything else.%n%nStart with:%n  bron config init")
                .sectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_PARAMETER_LIST,
                        help -> "\nCommands:\n" + help.createTextTable(commands));
        return page.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static CommandLine page(String synopsis, String description, List<Flag> flags) {
        CommandLine page =
                addFlags(new CommandLine(CommandSpec.create()), flags).setSeparator(" ");
        page.getCommandSpec()
                .usageMessage()
                .customSynopsis(synopsis)
                .description(description)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(42);
        return page;
    }

    private static CommandLine add(CommandLine parent, String name, List<Flag> flags) {
        CommandLine command = new CommandLine(CommandSpec.create().name(name));
        parent.addSubcommand(command);
        return addFlags(command, flags);
    }

    private static CommandLine addFlags(CommandLine command, List<Flag> flags) {
        addGroup(command.getCommandSpec(), "%nFlags:%n", flags);
        addGroup(command.getCommandSpec(), "%nGlobal flags:%n", Flag.GLOBAL);
        return command;
    }

    private static void addGroup(CommandSpec command, String heading, List<Flag> flags) {
        ArgGroupSpec.Builder group = ArgGroupSpec.builder().heading(heading).validate(false);
        flags.stream()
                .filter(flag -> command.findOption(flag.name()) == null) // under harrier, some are inherited
                .forEach(flag -> group.addArg(OptionSpec.builder("--" + flag.name())
                        .type(flag.isSwitch() ? boolean.class : flag.label().equals("PATH") ? File.class : String.class)
                        .paramLabel(flag.label())
                        .description(flag.help())
                        .build()));
        if (!group.args().isEmpty()) {
            command.addArgGroup(group.build());
        }
    }
}
