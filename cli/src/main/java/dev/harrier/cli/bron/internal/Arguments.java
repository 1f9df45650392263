package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.Filter;
import dev.harrier.cli.internal.CommandFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command line, read by the rules of Bron's: flags stand anywhere, a flag's value is the next argument whatever that
 * looks like, and the names under {@code --params.} are open-ended. Picocli does none of these by itself.
 */
final class Arguments {

    private static final char UNDECODABLE = 0xfffd;

    private final List<String> words = new ArrayList<>();
    private final Map<String, String> flags = new LinkedHashMap<>();
    private @Nullable Verb verb;
    private List<String> operands = List.of();

    Arguments(List<String> arguments) {
        if (String.join("", arguments).indexOf(UNDECODABLE) >= 0) {
            throw CommandFailure.failed("an argument has characters that this locale cannot read; set LC_ALL=C.UTF-8");
        }
        arguments.forEach(Arguments::refuseKey);
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            if (argument.equals("--")) {
                rest.forEachRemaining(words::add);
            } else if (argument.length() > 1 && argument.startsWith("-")) {
                readFlag(argument.equals("-h") ? "--help" : argument.equals("-v") ? "--version" : argument, rest);
            } else {
                words.add(argument);
            }
        }
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            flags.put("help", "true");
        }
        findVerb();
        if (verb != null && !isSet("help")) {
            check(verb);
        }
    }

    private void readFlag(String argument, Iterator<String> rest) {
        String[] parts = argument.split("=", 2);
        String name = parts[0].replaceFirst("^--", "");
        if (name.equals("schema")) {
            throw CommandFailure.failed(
                    "--schema is not supported, because Harrier does not ship Bron's OpenAPI document; nothing was sent");
        }
        Flag flag = Stream.concat(
                        Flag.GLOBAL.stream(), Arrays.stream(Verb.values()).flatMap(any -> any.flags.stream()))
                .filter(known -> known.answersTo(name))
                .findFirst()
                .orElseThrow(() -> CommandFailure.failed("unknown flag " + quote(parts[0]) + "; see bron --help"));
        if (flag.isSwitch() && parts.length == 2 && !Filter.BOOLEANS.contains(parts[1])) {
            throw CommandFailure.failed("--" + name + " takes no value but true or false");
        }
        if (!flag.isSwitch() && parts.length == 1 && !rest.hasNext()) {
            throw CommandFailure.failed("--" + name + " needs a value");
        }
        flags.put(name, parts.length == 2 ? parts[1] : flag.isSwitch() ? "true" : rest.next());
    }

    private void findVerb() {
        String group = group();
        if (!words.isEmpty() && Arrays.stream(Verb.values()).map(Verb::group).noneMatch(group::equals)) {
            throw CommandFailure.failed(
                    "unknown command " + quote(group) + "; Harrier has Bron's config, workspace and tx commands");
        }
        if (words.size() < 2) {
            boolean implied = !isSet("help");
            verb = implied && group.equals("tx")
                    ? Verb.TX_LIST
                    : implied && group.equals("workspace") ? Verb.WORKSPACE_INFO : null;
        } else if (group.equals("tx") && Filter.TYPES.contains(words.get(1))) {
            verb = Verb.TX_CREATE;
            operands = words.subList(1, words.size());
        } else {
            verb = Verb.named(group + " " + words.get(1))
                    .orElseThrow(() -> CommandFailure.failed(
                            "unknown command " + quote(words.get(1)) + "; see bron " + group + " --help"));
            operands = words.subList(2, words.size());
        }
    }

    private void check(Verb found) {
        for (String name : flags.keySet()) {
            if (Stream.concat(Flag.GLOBAL.stream(), found.flags.stream()).noneMatch(flag -> flag.answersTo(name))) {
                throw CommandFailure.failed(
                        found.words + " has no flag --" + name + "; see bron " + found.words + " --help");
            }
        }
        if (!found.takes(operands.size())) {
            throw CommandFailure.failed("usage: " + Help.synopsis(found));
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
    Verb verb() {
        return verb;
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
