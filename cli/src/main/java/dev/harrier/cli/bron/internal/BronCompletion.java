package dev.harrier.cli.bron.internal;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The table of commands as a picocli model, which serves only to write the completion script. */
public final class BronCompletion {
    private BronCompletion() {}

    /** Adds the commands and their flags to the model of {@code bron}, and returns it. */
    public static CommandLine describe(CommandLine bron) {
        addFlags(bron, List.of());
        for (Verb verb : Verb.values()) {
            CommandLine group = bron.getSubcommands().get(verb.group());
            add(group == null ? add(bron, verb.group(), List.of()) : group, verb.action(), verb.flags);
        }
        return bron;
    }

    private static CommandLine add(CommandLine parent, String name, List<Flag> flags) {
        CommandLine command = new CommandLine(CommandSpec.create().name(name));
        parent.addSubcommand(command);
        addFlags(command, flags);
        return command;
    }

    private static void addFlags(CommandLine command, List<Flag> flags) {
        CommandSpec spec = command.getCommandSpec();
        Stream.concat(flags.stream(), Flag.GLOBAL.stream())
                .filter(flag -> !flag.equals(Flag.PARAMS) && spec.findOption(flag.name()) == null)
                .forEach(flag -> spec.addOption(OptionSpec.builder("--" + flag.name())
                        .type(flag.isSwitch() ? boolean.class : flag.label().equals("PATH") ? File.class : String.class)
                        .build()));
    }
}
