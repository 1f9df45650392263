package dev.harrier.cli.sniper.internal;

/** A command that has a flag for each of the sniper's settings. */
public interface TakesSettings {
    SettingFlags settings();
}
