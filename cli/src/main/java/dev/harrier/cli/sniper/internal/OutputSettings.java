package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Console;

/** Where a sniper's events go besides the terminal. */
final class OutputSettings {
    OutputSettings(Console console, SettingReader reader) {}
}
