package dev.harrier.cli.release;

import dev.harrier.cli.Terminal;
import dev.harrier.testkit.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands and their flags, hidden ones too, and the settings that they look for. */
final class CommandLineApi {
    private CommandLineApi() {}

    static Surface commands(Path folder) {
        Surface surface = new Surface();
        describe(surface, "harrier", new Terminal(folder).model());
        return surface;
    }

    private static void describe(Surface surface, String subject, CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        for (OptionSpec option : spec.options()) {
            for (String name : option.names()) {
                if (option.arity().min() == 0) {
                    surface.add(subject, name);
                }
                if (option.arity().max() > 0) {
                    surface.add(subject, name + " VALUE");
                }
            }
        }
        for (PositionalParamSpec operand : spec.positionalParameters()) {
            String fact = "argument " + (operand.index().min() + 1);
            surface.add(subject, fact);
            if (operand.completionCandidates() != null) {
                operand.completionCandidates().forEach(word -> surface.add(subject, fact + " " + word));
            }
        }
        command.getSubcommands().forEach((name, below) -> describe(surface, subject + " " + name, below));
    }

    /** Each of these reads its settings, and stops before it connects. */
    static Surface settings(Path folder) throws IOException {
        String nobody = "127.0.0.1:" + Ports.spare();
        JsonApi.copyRecording(folder);
        Surface surface = new Surface();
        for (String typed : List.of(
                "settings",
                "history",
                "replay " + JsonApi.RECORDING,
                "backtest " + JsonApi.RECORDING,
                "subscribe wrong --url http://" + nobody,
                "latency wrong",
                "launchblitz --url ws://" + nobody,
                "bron config show --workspace W")) {
            // The user names a feed, so it is the look for its token that shows its URL to be known.
            Terminal terminal = new Terminal(folder).env("HOME", folder).env("FEED_NAME_URL", "http://" + nobody);
            terminal.run(typed.split(" "));
            // What is set is read in any case, to check its spelling.
            terminal.variablesRead().stream()
                    .filter(name -> typed.equals("history") || !name.matches("HOME|XDG_DATA_HOME|FEED_NAME_URL"))
                    .forEach(name -> surface.add("harrier " + typed.split(" ")[0], name));
        }
        return surface;
    }
}
