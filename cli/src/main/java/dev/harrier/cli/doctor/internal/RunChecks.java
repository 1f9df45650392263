package dev.harrier.cli.doctor.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.UsageText;
import dev.harrier.cli.settings.internal.Services;
import dev.harrier.cli.settings.internal.SniperSettings;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.ProviderUsage;
import dev.harrier.sniper.event.internal.RunStatus;
import dev.harrier.sniper.feed.internal.ReferenceDataPoller;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The doctor's checks of what a short run of the sniper saw: the feeds, the layouts and the buy. */
final class RunChecks {
    private static final String UPDATE = "Pump.fun may have changed. Update Harrier.";

    private static final Duration LATE = Duration.ofSeconds(2);

    private final Checklist list;
    private final SniperSettings settings;
    private final DiagnosticRun diagnostic;
    private final @Nullable RpcClient rpc;

    /** @param rpc null if there is none that works */
    RunChecks(Checklist list, SniperSettings settings, DiagnosticRun diagnostic, @Nullable RpcClient rpc) {
        this.list = list;
        this.settings = settings;
        this.diagnostic = diagnostic;
        this.rpc = rpc;
    }

    void run() {
        SniperEvent.Summary summary = requireNonNull(diagnostic.summary);
        summary.feeds().forEach(feed -> checkFeed(feed, diagnostic.lastFailures.get(feed.name())));
        checkLateness();
        checkUsage();
        checkLayouts(summary);
        checkBuy();
    }

    private void checkFeed(SniperEvent.FeedSummary feed, SniperEvent.@Nullable Connection trouble) {
        String label = "feed " + feed.name();
        boolean gaveUp = trouble != null && trouble.state() == ConnectionStatus.State.FAILED;
        if (feed.slots() >= 2 && !gaveUp) {
            list.pass(
                    label,
                    "advanced " + Amounts.count(feed.slots(), "slot") + ", with "
                            + Amounts.count(feed.transactions(), "transaction"));
        } else if (trouble == null && !diagnostic.connected.contains(feed.name())) {
            list.fail(
                    label,
                    "it had not connected when the time ran out",
                    "Try a longer --duration. " + settings.remedy(feed.name(), false));
        } else if (trouble == null) {
            list.fail(
                    label,
                    "its slots do not advance",
                    settings.remedy(feed.name(), false) + " If that is right, ask the provider.");
        } else {
            String cause = String.valueOf(trouble.cause());
            list.fail(
                    label,
                    cause,
                    cause.contains("credits are used up")
                            ? "Buy more credits, or use another provider."
                            : settings.remedy(
                                    feed.name(),
                                    cause,
                                    cause.matches(
                                            "(?is).*(UNAUTHENTICATED|PERMISSION_DENIED|HTTP 40[13]|api.?key).*")));
        }
    }

    private void checkLateness() {
        RunStatus status = diagnostic.lastStatus;
        if (status == null || status.feeds().stream().allMatch(feed -> feed.lateness() == null)) {
            list.skip("lateness", "it needs a feed");
            return;
        }
        Map<String, Duration> behind = new LinkedHashMap<>();
        status.feeds().stream()
                .filter(feed -> feed.lateness() != null)
                .forEach(feed -> behind.put("feed " + feed.delivered().name(), feed.lateness()));
        if (status.rpcLateness() != null) {
            behind.put("RPC", status.rpcLateness());
        }
        String finding = behind.entrySet().stream()
                .map(source -> String.format(
                        Locale.ROOT,
                        "%s %.1f s",
                        source.getKey(),
                        source.getValue().toMillis() / 1e3))
                .collect(Collectors.joining(", ", "", " behind the chain"));
        if (behind.values().stream().anyMatch(late -> late.compareTo(LATE) > 0)) {
            list.fail(
                    "lateness",
                    finding,
                    "Nothing is decided on a source that is over 2 s late. Try a nearer region, or another provider.");
        } else {
            list.pass("lateness", finding);
        }
    }

    /** The bytes are measured. The calls are those of a steady run, since this one buys every coin. */
    private void checkUsage() {
        RunStatus first = diagnostic.firstStatus;
        RunStatus last = diagnostic.lastStatus;
        if (first == null || last == null || !last.time().isAfter(first.time())) {
            list.skip("usage", "it needs a feed");
            return;
        }
        Services services = settings.services();
        double bytes = ProviderUsage.of(bytes(last) - bytes(first), 0, Duration.between(first.time(), last.time()))
                .bytesPerHour();
        double calls = rpc == null
                ? 0
                : ReferenceDataPoller.callsPerHour(services.feeds(), services.mode(), services.buyer() != null);
        list.pass("usage", "about " + UsageText.of(new ProviderUsage(bytes, calls)));
        list.detail((services.mode() == FeedMode.LEAN
                        ? "A lean feed takes more once its windows have filled."
                        : "Simulations and the fetching of cut logs come on top.")
                + " A run's summary has the true figure.");
    }

    private static long bytes(RunStatus status) {
        return status.feeds().stream()
                .mapToLong(feed -> feed.delivered().bytes())
                .sum();
    }

    private void checkLayouts(SniperEvent.Summary summary) {
        if (summary.malformed() > 0) {
            list.fail("layouts", Amounts.count(summary.malformed(), "update") + " could not be decoded", UPDATE);
        } else if (summary.feeds().stream().allMatch(feed -> feed.slots() < 2)) {
            list.skip("layouts", "it needs a feed");
        } else if (diagnostic.priced.isEmpty()) {
            list.fail(
                    "layouts",
                    "no launch quoted in SOL was decoded",
                    "Try a longer --duration, and check that the feed is on mainnet. Otherwise: " + UPDATE);
        } else if (diagnostic.launches.values().stream()
                .anyMatch(launch -> !Pump.bondingCurve(launch.mint()).equals(launch.bondingCurve()))) {
            list.fail("layouts", "a launch names a curve that is not its mint's", UPDATE);
        } else {
            SniperEvent.Launch fresh = requireNonNull(
                    diagnostic.launches.get(diagnostic.priced.get(0).mint()));
            try {
                byte[] curve = rpc == null
                        ? null
                        : rpc.accounts(List.of(fresh.bondingCurve()), Commitment.PROCESSED, 0)
                                .exceptionally(
                                        unread -> new RpcClient.Accounts(0, Collections.singletonList(null), List.of()))
                                .join()
                                .data()
                                .get(0);
                if (curve != null && BondingCurve.read(curve).isMayhemMode() != fresh.mayhem()) {
                    throw new MalformedDataException("a curve's account disagrees with its launch");
                }
                list.pass(
                        "layouts",
                        "decoded " + Amounts.count(diagnostic.launches.size(), "launch")
                                + (curve == null ? "" : " and a curve of " + curve.length + " bytes"));
            } catch (MalformedDataException e) {
                list.fail("layouts", String.valueOf(e.getMessage()), UPDATE);
            }
        }
    }

    private void checkBuy() {
        Services services = settings.services();
        if (diagnostic.simulations.isEmpty()) {
            list.skip("buy", rpc == null || services.buyer() == null ? services.whyNoBuy() : "it needs a fresh coin");
            return;
        }
        SniperEvent.Simulation result = diagnostic.simulations.stream()
                .filter(SniperEvent.Simulation::ok)
                .findFirst()
                .orElse(diagnostic.simulations.get(0));
        String buy = Amounts.sol(services.budget()) + " of " + result.mint();
        if (result.ok()) {
            list.pass("buy", buy + " simulates, in " + Amounts.count(result.unitsConsumed(), "compute unit"));
        } else {
            list.fail(
                    "buy",
                    buy + " fails: " + result.error(),
                    result.usualCause() == null ? UPDATE : "Usual cause: " + result.usualCause() + ".");
            result.logs().forEach(log -> list.detail("│ " + log));
        }
    }
}
