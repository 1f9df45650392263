package dev.harrier.cli.settings.internal;

import dev.harrier.cli.history.internal.JournalLocation;
import dev.harrier.cli.internal.Console;
import dev.harrier.outputs.alerts.internal.AlertListener;
import dev.harrier.outputs.alerts.internal.AlertService;
import dev.harrier.outputs.journal.Journal;
import dev.harrier.outputs.kafka.KafkaOutput;
import dev.harrier.outputs.kafka.internal.KafkaTarget;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.transport.internal.Printable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a sniper's events go besides the terminal. */
public final class OutputSettings {
    private final Console console;
    private final SettingReader reader;
    private final @Nullable Path journal;
    private final @Nullable KafkaTarget kafka;
    private final AlertSettings alerts;

    OutputSettings(Console console, SettingReader reader) {
        this.console = console;
        this.reader = reader;
        journal = readJournal();
        kafka = KafkaSettings.read(console, reader);
        if (kafka != null) {
            showDefault(Setting.INSTANCE_NAME, kafka.instance());
        }
        alerts = AlertSettings.read(reader);
    }

    /** Null if it is off. */
    @Nullable
    public Journal openJournal(SniperBuilder sniper) {
        return journal == null ? null : Journal.attach(sniper, journal, shown(), console::warn);
    }

    /** Null if it is off. */
    @Nullable
    public KafkaOutput openKafka(SniperBuilder sniper) {
        if (kafka == null) {
            return null;
        }
        return KafkaOutput.attach(
                sniper, kafka.servers(), kafka.topic(), kafka.instance(), kafka.properties(), console::warn);
    }

    /** Null if they are off. */
    @Nullable
    public AlertListener openAlerts(SniperBuilder sniper) {
        return alertServices().isEmpty()
                ? null
                : AlertListener.attach(sniper, alertServices(), alerts.events(), console::warn);
    }

    public List<AlertService> alertServices() {
        return alerts.services();
    }

    private @Nullable Path readJournal() {
        Optional<Path> chosen = reader.read(Setting.JOURNAL, text -> JournalLocation.parse(console, text));
        if (chosen != null) {
            return chosen.orElse(null);
        }
        Path usual = JournalLocation.byDefault(console);
        showDefault(Setting.JOURNAL, usual.toString());
        return usual;
    }

    /** For a default that depends on the machine. A setting that is at fault stays shown as that. */
    private void showDefault(Setting setting, String value) {
        if (!shown().containsKey(setting.name())) {
            reader.showAs(setting, Printable.of(value));
        }
    }

    /** The settings that have a value, as {@code harrier settings} shows them: with secrets masked. */
    private Map<String, String> shown() {
        Map<String, String> shown = new LinkedHashMap<>();
        reader.rows().stream().filter(row -> !row.get(1).equals("-")).forEach(row -> shown.put(row.get(0), row.get(1)));
        return shown;
    }
}
