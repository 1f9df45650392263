package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Console;
import java.util.concurrent.Callable;

/** A command that has the sniper's settings as flags. */
public abstract class TakesSettings implements Callable<Integer> {
    final Console console;
    final SettingFlags flags;

    TakesSettings(Console console, SettingFlags flags) {
        this.console = console;
        this.flags = flags;
    }

    public final SettingFlags settings() {
        return flags;
    }
}
