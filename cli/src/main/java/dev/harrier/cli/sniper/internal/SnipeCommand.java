package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.SniperSettings;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.outputs.alerts.internal.AlertListener;
import dev.harrier.outputs.journal.Journal;
import dev.harrier.outputs.kafka.KafkaOutput;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "snipe",
        description = {
            "Watch launches, and build, sign and simulate a buy at your threshold. With --paper, trade it to its exit. Nothing is sent.",
            "Settings come from flags, then the environment, then .env. Secrets, such as HELIUS_API_KEY, BUYER_KEYPAIR, TELEGRAM_BOT_TOKEN and DISCORD_WEBHOOK_URL, have no flag."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  HELIUS_API_KEY=... harrier snipe --min-market-cap-usd 12000 --duration 5m")
public final class SnipeCommand extends TakesSettings {

    @Mixin
    RunOptions run = new RunOptions();

    public SnipeCommand(Console console) {
        super(console, new SettingFlags());
    }

    @Override
    public Integer call() throws InterruptedException {
        SniperSettings settings = flags.read(console);
        SniperBuilder sniper = settings.builder();
        console.err().line(RunIntroduction.of(settings.strategy()));
        try (Journal journal = settings.outputs().openJournal(sniper);
                KafkaOutput kafka = settings.outputs().openKafka(sniper);
                AlertListener alerts = settings.outputs().openAlerts(sniper)) {
            run.untilStopped(console, sniper, null);
            return 0;
        } catch (SniperException e) {
            throw settings.explain(e);
        }
    }
}
