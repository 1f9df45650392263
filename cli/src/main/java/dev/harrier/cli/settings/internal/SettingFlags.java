package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of the settings that are not secret: {@code --slippage-bps} for {@code SLIPPAGE_BPS}. */
public final class SettingFlags {
    /** The source of the values that a recording has. */
    static final String RECORDING = "recording";

    /** The label of a flag that means true when it stands alone. */
    private static final String SWITCH = "true|false";

    private static final Pattern FEED_FLAG = Pattern.compile("(?s)(--feed-[a-z0-9-]+-url)(=.*)?");

    private final Map<String, OptionSpec> options = new HashMap<>();
    private final OptionSpec envFile = OptionSpec.builder("--env-file")
            .paramLabel("FILE")
            .type(String.class)
            .description("Read settings from this file, and not from .env.")
            .build();

    private final List<Setting> settings;
    private final boolean live;
    private final boolean readsFiles;

    /** All the settings. */
    public SettingFlags() {
        this(List.of(Setting.values()), true, true);
    }

    private SettingFlags(List<Setting> settings, boolean live, boolean readsFiles) {
        this.settings = settings;
        this.readsFiles = readsFiles;
        this.live = live;
    }

    /** Only those that a replay can change. */
    public static SettingFlags ofStrategy() {
        return new SettingFlags(Setting.STRATEGY, false, true);
    }

    /** The strategy's, for a command that brings its own market and wallet. */
    public static SettingFlags ofDemo() {
        return new SettingFlags(
                Setting.STRATEGY.stream()
                        .filter(setting -> setting != Setting.SOL_PRICE_USD && setting != Setting.BUYER_ADDRESS)
                        .toList(),
                false,
                false);
    }

    /** @param args the command line, since a feed's flag has the user's name for the feed in it */
    public void addFlags(CommandSpec command, List<String> args) {
        if (readsFiles) {
            command.addOption(envFile);
        }
        for (Setting setting : settings) {
            if (setting.kind != Setting.Kind.SECRET) {
                String help =
                        setting.meaning + (setting.byDefault == null || !live ? "." : " (" + setting.byDefault + ").");
                for (String name : setting.names()) {
                    add(command, name, label(setting), name.equals(setting.name()) ? help : "");
                }
            }
        }
        if (live) {
            addFeedFlags(command, args);
        }
    }

    private static String label(Setting setting) {
        if ("true".equals(setting.byDefault) || "false".equals(setting.byDefault)) {
            return SWITCH;
        }
        return setting.kind == Setting.Kind.URL ? "URL" : "X";
    }

    private void addFeedFlags(CommandSpec command, List<String> args) {
        add(command, "FEED_NAME_URL", "URL", "One more feed, under a name of your own.");
        args.stream()
                .map(FEED_FLAG::matcher)
                .filter(Matcher::matches)
                .forEach(flag -> add(
                        command,
                        flag.group(1).substring(2).toUpperCase(Locale.ROOT).replace('-', '_'),
                        "URL",
                        ""));
    }

    private void add(CommandSpec command, String name, String label, String help) {
        OptionSpec option = OptionSpec.builder(
                        "--" + name.toLowerCase(Locale.ROOT).replace('_', '-'))
                .paramLabel(label)
                .arity(label.equals(SWITCH) ? "0..1" : "1")
                .fallbackValue("true")
                .type(String.class)
                .description(help.replace("%", "%%"))
                .hidden(help.isEmpty())
                .build();
        if (options.putIfAbsent(name, option) == null) {
            command.addOption(option);
        }
    }

    public SniperSettings read(Console console) {
        return new SniperSettings(console, new SettingSources(console, given(), envFile.getValue()));
    }

    /** The flags over a recording's settings. An empty flag clears the recorded one. */
    public SettingSources over(Console console, Map<String, String> recorded) {
        return SettingSources.over(RECORDING, recorded, console, given(), envFile.getValue());
    }

    /** The flags over a command's own settings. The environment has no say. */
    public SettingSources alone(String source, Map<String, String> byDefault) {
        return SettingSources.ofFlags(given(), source, byDefault);
    }

    private Map<String, String> given() {
        Map<String, String> flags = new HashMap<>();
        options.forEach((name, option) -> {
            String value = option.getValue();
            if (value != null) {
                flags.put(name, value);
            }
        });
        return flags;
    }
}
