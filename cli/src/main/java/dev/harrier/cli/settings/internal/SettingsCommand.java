package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.Console;
import picocli.CommandLine.Command;

@Command(
        name = "settings",
        description = "Show each sniper setting, its value and where that came from. Secrets are masked.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  harrier settings --env-file mainnet.env")
public final class SettingsCommand extends TakesSettings {

    public SettingsCommand(Console console) {
        super(console, new SettingFlags());
    }

    @Override
    public Integer call() {
        SniperSettings settings = flags.read(console);
        Columns.table(settings.rows()).forEach(console.out()::line);
        settings.check();
        return 0;
    }
}
