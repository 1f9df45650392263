package dev.harrier.cli;

import dev.harrier.cli.backtest.internal.BacktestCommand;
import dev.harrier.cli.backtest.internal.ReplayCommand;
import dev.harrier.cli.bron.internal.BronCommand;
import dev.harrier.cli.decode.internal.DecodeCommand;
import dev.harrier.cli.doctor.internal.DoctorCommand;
import dev.harrier.cli.history.internal.HistoryCommand;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.latency.internal.LatencyCommand;
import dev.harrier.cli.launchblitz.internal.LaunchBlitzCommand;
import dev.harrier.cli.settings.internal.SettingsCommand;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.cli.sniper.internal.DemoCommand;
import dev.harrier.cli.sniper.internal.SimulatorCommand;
import dev.harrier.cli.sniper.internal.SnipeCommand;
import dev.harrier.cli.subscribe.internal.SubscribeCommand;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The table of commands, and what all of them do about usage errors and failures. */
@Command(
        name = "harrier",
        description = "Watches Pump.fun launches, and builds, signs and simulates buys. It never broadcasts.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nharrier help COMMAND explains one. Start with:%n  harrier demo")
final class Commands {
    private static final List<String> NAMES = List.of(
            "demo",
            "snipe",
            "settings",
            "doctor",
            "history",
            "replay",
            "backtest",
            "decode",
            "subscribe",
            "latency",
            "bron",
            "launchblitz",
            "simulator");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--debug", scope = CommandLine.ScopeType.INHERIT, description = "Show stack traces.")
    boolean debug;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean version;

    private Commands() {}

    private static Object command(String name, Console console) {
        return switch (name) {
            case "demo" -> new DemoCommand(console);
            case "snipe" -> new SnipeCommand(console);
            case "settings" -> new SettingsCommand(console);
            case "doctor" -> new DoctorCommand(console);
            case "history" -> new HistoryCommand(console);
            case "replay" -> new ReplayCommand(console);
            case "backtest" -> new BacktestCommand(console);
            case "subscribe" -> new SubscribeCommand(console);
            case "latency" -> new LatencyCommand(console);
            case "decode" -> new DecodeCommand(console);
            case "bron" -> new BronCommand(console);
            case "launchblitz" -> new LaunchBlitzCommand(console);
            case "simulator" -> new SimulatorCommand(console);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** The model of the command that the arguments name, or else of all commands. */
    static CommandLine parser(Console console, String... args) {
        CommandLine parser = new CommandLine(new Commands());
        // Reading a command's annotations is most of the start-up time, so only the one that is named is read.
        for (String name : args.length > 0 && NAMES.contains(args[0]) ? List.of(args[0]) : NAMES) {
            CommandLine command = new CommandLine(command(name, console));
            if (command.getCommand() instanceof TakesSettings takesSettings) {
                takesSettings.settings().addFlags(command.getCommandSpec(), List.of(args));
            }
            parser.addSubcommand(command);
        }
        return parser;
    }

    /** Returns the exit code. */
    static int run(Console console, String... typed) {
        String[] args = withFlagsForWords(typed);
        if (args.length == 1 && args[0].equals("--version")) {
            return printVersion(console);
        }
        if (BronCommand.isNamedBy(args)) {
            return new BronCommand(console).run(args);
        }
        CommandLine parser = parser(console, args);
        Commands root = parser.getCommand();
        parser.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(42)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        console.out().style().enabled() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .registerConverter(Duration.class, Durations::parseFlag);
        try {
            List<CommandLine> parsed = parser.parseArgs(args).asCommandLineList();
            CommandLine last = parsed.get(parsed.size() - 1);
            if (root.version) {
                return printVersion(console);
            }
            if (!root.help && last.getCommand() instanceof Callable<?> command) {
                return console.exitCode((Integer) command.call());
            }
            (root.help ? console.out() : console.err()).print(last.getUsageMessage());
            return root.help ? 0 : CommandFailure.USAGE;
        } catch (Exception e) {
            CommandFailure failure = CommandFailure.of(e);
            console.error(failure, root.debug);
            return failure.exitCode();
        }
    }

    /** {@code help snipe} is {@code snipe --help}, and {@code version} is {@code --version}. */
    private static String[] withFlagsForWords(String[] args) {
        List<String> words = new ArrayList<>(List.of(args));
        if (words.equals(List.of("version"))) {
            words.set(0, "--version");
        } else if (words.indexOf("help") == 0) {
            words.removeIf(word -> word.equals("help") || word.equals("version"));
            // An unknown command is left without the flag, so that it gets its error and not the general help.
            if (words.isEmpty() || NAMES.contains(words.get(0))) {
                words.add("--help");
            }
        }
        return words.toArray(String[]::new);
    }

    private static int printVersion(Console console) {
        console.out()
                .line("harrier "
                        .concat(Objects.requireNonNullElse(
                                Commands.class.getPackage().getImplementationVersion(), "(unpackaged)")));
        return 0;
    }
}
