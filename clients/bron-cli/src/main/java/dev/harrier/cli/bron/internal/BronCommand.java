package dev.harrier.cli.bron.internal;

import dev.harrier.cli.internal.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;

/** Runs {@code harrier bron}. It has Bron's errors and exit codes, so the annotation only lists it in Harrier's help. */
@Command(name = "bron", description = "Bron's treasury API, in place of Bron's own CLI. See harrier bron --help.")
public final class BronCommand {
    private final Console console;

    public BronCommand(Console console) {
        this.console = console;
    }

    /** Whether Harrier's arguments are for this command. */
    public static boolean isNamedBy(String... args) {
        int first = args.length > 0 && args[0].equals("--debug") ? 1 : 0;
        return args.length > first && args[first].equals("bron");
    }

    /** Takes Harrier's arguments, and returns Bron's exit code. */
    public int run(String... args) {
        List<String> rest = new ArrayList<>(List.of(args));
        rest.remove("bron");
        try {
            run(new Arguments(rest));
            return console.exitCode(0);
        } catch (RuntimeException e) {
            return BronErrors.report(console, e, rest.contains("--debug"));
        }
    }

    private void run(Arguments arguments) {
        Subcommand command = arguments.command();
        if (arguments.isSet("version")) {
            String version = BronCommand.class.getPackage().getImplementationVersion();
            console.out().line("bron version " + Objects.requireNonNullElse(version, "(unpackaged)") + " (harrier)");
        } else if (command == null || arguments.isSet("help")) {
            console.out().print(command == null ? BronModel.help(arguments.group()) : BronModel.help(command));
        } else {
            // First, so that a bad --output is refused before anything is done.
            ResponsePrinter output = new ResponsePrinter(console, arguments);
            warnOfShortTimes(command, arguments);
            switch (command) {
                case CONFIG_INIT -> new ConfigInit(console, arguments, output).run();
                case CONFIG_USE_PROFILE -> new ConfigCommands(console, arguments).useProfile();
                case CONFIG_SET -> new ConfigCommands(console, arguments).set();
                case CONFIG_SHOW -> output.one(new ConfigCommands(console, arguments).show());
                case CONFIG_LIST -> output.list(new ConfigCommands(console, arguments).list());
                case TX_SUBSCRIBE -> new SubscribeCommand(console, arguments).run();
                default -> new ApiCommands(console, arguments, output).run(command);
            }
        }
    }

    /** Digits are milliseconds, as in Bron's CLI, but these are more likely a year, a date or seconds. */
    private void warnOfShortTimes(Subcommand command, Arguments arguments) {
        for (Flag flag : command.flags) {
            String value = arguments.value(flag.name()).strip();
            if (flag.isTime() && value.matches("\\d{4}|\\d{8}|\\d{10}")) {
                console.warn("--" + flag.name() + " " + value
                        + " is taken as milliseconds, which is in 1970; give 13 digits, or a date such as 2026-04-01");
            }
        }
    }
}
