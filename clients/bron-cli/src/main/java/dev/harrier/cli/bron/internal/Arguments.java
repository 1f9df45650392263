package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.ListFilter;
import dev.harrier.cli.internal.CommandFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * A parsed command line. Bron lets a command's flags stand before its words, as in {@code --limit 5 tx list}, which
 * picocli's subcommands do not. So all flags are parsed as those of one command, and then held against the words.
 */
final class Arguments {

    private static final char UNDECODABLE = 0xfffd;

    private final List<String> words = new ArrayList<>();
    private final Map<String, String> flags = new LinkedHashMap<>();
    private @Nullable Subcommand command;
    private List<String> operands = List.of();

    Arguments(List<String> arguments) {
        if (String.join("", arguments).indexOf(UNDECODABLE) >= 0) {
            throw CommandFailure.failed("an argument has characters that this locale cannot read; set LC_ALL=C.UTF-8");
        }
        arguments.forEach(Arguments::refuseKey);
        parse(arguments);
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            flags.put("help", "true");
        }
        findCommand();
        if (command != null && !isSet("help")) {
            check(command);
        }
    }

    private void parse(List<String> arguments) {
        CommandSpec spec = CommandSpec.create()
                .addPositional(PositionalParamSpec.builder().type(List.class).build());
        Stream.concat(Flag.GLOBAL.stream(), Arrays.stream(Subcommand.values()).flatMap(any -> any.flags.stream()))
                .forEach(flag -> addOption(spec, flag.name(), flag.isSwitch()));
        // The names under --params. are open-ended, so those that were typed become options.
        arguments.stream()
                .map(argument -> argument.split("=", 2)[0])
                .filter(name -> name.startsWith("--") && Flag.PARAMS.matches(name.substring(2)))
                .forEach(name -> addOption(spec, name.substring(2), false));
        CommandLine parser = new CommandLine(spec)
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setOverwrittenOptionsAllowed(true)
                .setStopAtUnmatched(true);
        ParseResult result;
        try {
            result = parser.parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.PicocliException e) { // its message quotes every argument
            throw e.getCause() instanceof CommandFailure failure
                    ? failure
                    : CommandFailure.failed("the arguments cannot be read; see bron --help");
        }
        if (!result.unmatched().isEmpty()) {
            String name = result.unmatched().get(0).split("=", 2)[0];
            throw CommandFailure.failed(
                    name.equals("--schema")
                            ? "--schema is not supported, because Harrier does not ship Bron's OpenAPI document; nothing was sent"
                            : "unknown flag " + quote(name) + "; see bron --help");
        }
        words.addAll(result.matchedPositionalValue(0, List.of()));
    }

    private void addOption(CommandSpec spec, String name, boolean isSwitch) {
        if (spec.optionsMap().containsKey("--" + name)) {
            return;
        }
        String[] names = name.matches("help|version")
                ? new String[] {"--" + name, "-" + name.charAt(0)}
                : new String[] {"--" + name};
        // A value is the next argument, even if that looks like a flag. A switch has one only after an equals sign.
        spec.addOption(OptionSpec.builder(names)
                .preprocessor((rest, command, option, info) -> {
                    boolean attached = !" ".equals(info.get("separator"));
                    if (!isSwitch && rest.isEmpty()) {
                        throw CommandFailure.failed("--" + name + " needs a value");
                    }
                    String value = isSwitch && !attached ? "true" : rest.pop();
                    if (isSwitch && !ListFilter.BOOLEANS.contains(value)) {
                        throw CommandFailure.failed("--" + name + " takes no value but true or false");
                    }
                    flags.put(name, value);
                    return true;
                })
                .build());
    }

    private void findCommand() {
        String group = group();
        if (!words.isEmpty()
                && Arrays.stream(Subcommand.values()).map(Subcommand::group).noneMatch(group::equals)) {
            throw CommandFailure.failed(
                    "unknown command " + quote(group) + "; Harrier has Bron's config, workspace and tx commands");
        }
        if (words.size() < 2) {
            boolean implied = !isSet("help");
            command = implied && group.equals("tx")
                    ? Subcommand.TX_LIST
                    : implied && group.equals("workspace") ? Subcommand.WORKSPACE_INFO : null;
        } else if (group.equals("tx") && ListFilter.TYPES.contains(words.get(1))) {
            command = Subcommand.TX_CREATE;
            operands = words.subList(1, words.size());
        } else {
            command = Subcommand.named(group + " " + words.get(1))
                    .orElseThrow(() -> CommandFailure.failed(
                            "unknown command " + quote(words.get(1)) + "; see bron " + group + " --help"));
            operands = words.subList(2, words.size());
        }
    }

    private void check(Subcommand found) {
        for (String name : flags.keySet()) {
            if (Stream.concat(Flag.GLOBAL.stream(), found.flags.stream()).noneMatch(flag -> flag.matches(name))) {
                throw CommandFailure.failed(
                        found.words + " has no flag --" + name + "; see bron " + found.words + " --help");
            }
        }
        if (!found.takes(operands.size())) {
            throw CommandFailure.failed("usage: " + found.synopsis());
        }
    }

    /** What was typed in the wrong place may be a key, so only short plain words are shown. */
    static String quote(String typed) {
        return typed.matches("[\\p{L}_ .-]{0,40}|[\\p{L}\\w .-]{0,20}") ? "\"" + typed + "\"" : "(not shown)";
    }

    /** Paths and ids are printed, stored and sent, so a key that is given in place of one is refused first. */
    static String refuseKey(String typed) {
        if (typed.contains("{") && typed.matches("(?s).*\\bkty\\b.*")) {
            throw CommandFailure.failed(
                    "a path or an id is a key itself; give the key file's path, or put the key in BRON_API_KEY");
        }
        return typed;
    }

    /** The first word; empty if there is none. */
    String group() {
        return words.isEmpty() ? "" : words.get(0);
    }

    /** Null if the words stop short of a command. */
    @Nullable
    Subcommand command() {
        return command;
    }

    List<String> operands() {
        return operands;
    }

    /** By name, in the order given. */
    Map<String, String> flags() {
        return flags;
    }

    /** Empty if the flag was not given. */
    String value(String name) {
        return flags.getOrDefault(name, "");
    }

    boolean isSet(String switchName) {
        return value(switchName).equals("true");
    }
}
