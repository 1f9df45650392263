package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Console;
import java.util.concurrent.Callable;

/** A command that has the sniper's settings as flags. */
public abstract class TakesSettings implements Callable<Integer> {
    protected final Console console;
    protected final SettingFlags flags;

    protected TakesSettings(Console console, SettingFlags flags) {
        this.console = console;
        this.flags = flags;
    }

    public final SettingFlags settings() {
        return flags;
    }
}
