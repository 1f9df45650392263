package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.Console;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
        name = "settings",
        description = "Show each sniper setting, its value and where that came from. Secrets are masked.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  harrier settings --env-file mainnet.env")
public final class SettingsCommand implements Callable<Integer>, TakesSettings {
    private final Console console;
    private final SettingFlags flags = new SettingFlags();

    public SettingsCommand(Console console) {
        this.console = console;
    }

    @Override
    public SettingFlags settings() {
        return flags;
    }

    @Override
    public Integer call() {
        SniperSettings settings = flags.read(console);
        Columns.table(settings.rows()).forEach(console.out()::line);
        settings.check();
        return 0;
    }
}
