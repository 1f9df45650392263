package dev.harrier.cli.doctor.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.settings.internal.Services;
import dev.harrier.cli.settings.internal.SettingFlags;
import dev.harrier.cli.settings.internal.SniperSettings;
import dev.harrier.cli.settings.internal.TakesSettings;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = {
            "Check your settings, providers, wallet and alerts. Last, build a buy for a fresh coin and simulate it, which shows that Harrier still matches the deployed program. No transaction is sent.",
            "It takes the settings of snipe."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  harrier doctor --env-file mainnet.env")
public final class DoctorCommand extends TakesSettings {

    private final Checklist list;

    @Option(
            names = "--duration",
            paramLabel = "D",
            description = "How long to wait for the feeds and a fresh coin (30s).")
    Duration duration = Duration.ofSeconds(30);

    @Option(names = "--test-alerts", description = "Send a test message to each place that alerts go to.")
    boolean testAlerts;

    public DoctorCommand(Console console) {
        super(console, new SettingFlags());
        this.list = new Checklist(console.out());
    }

    @Override
    public Integer call() throws InterruptedException {
        SniperSettings settings = flags.read(console);
        SniperBuilder builder;
        try {
            builder = settings.builder();
        } catch (CommandFailure faults) {
            list.fail(
                    "settings",
                    "they cannot be used",
                    "Fix the faults below. `harrier settings` shows what is in force.");
            throw faults;
        }
        Services services = settings.services();
        list.pass(
                "settings",
                Amounts.count(services.feeds().size(), "feed") + ", "
                        + (services.buyer() == null ? "no buyer" : "buyer " + services.buyer()));

        try (Loop loop = new Loop("harrier-http")) {
            Http http = new Http(loop, Network.system());
            ServiceChecks check = new ServiceChecks(list, settings);
            RpcClient rpc = check.rpc(services.rpcUrl() == null ? null : new RpcClient(http, services.rpcUrl()));
            check.price(http, rpc);
            check.clock(rpc);
            check.wallet(rpc);
            AlertChecks.run(list, settings.outputs().alertServices(), loop, testAlerts);
            if (rpc == null) {
                builder = Sniper.builder(); // the feeds alone, which a refused RPC key would otherwise cut short
                for (FeedEndpoint feed : services.feeds()) {
                    builder.feed(feed.name(), feed.url(), feed.token());
                }
            }
            DiagnosticRun diagnostic = new DiagnosticRun(
                    rpc != null && services.buyer() != null, services.feeds().size());
            console.err()
                    .line(console.err()
                            .style()
                            .dim("Waiting up to " + Durations.format(duration) + " for a fresh coin."));
            diagnostic.run(builder, console.stopRequest(duration));
            new RunChecks(list, settings, diagnostic, rpc).run();
        }
        return list.conclude() ? 0 : CommandFailure.FAILED;
    }
}
