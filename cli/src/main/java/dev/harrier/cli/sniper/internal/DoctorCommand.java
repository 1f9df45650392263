package dev.harrier.cli.sniper.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.engine.internal.Rules;
import dev.harrier.sniper.feed.internal.FeedEndpoint;
import dev.harrier.sniper.internal.PumpTerms;
import dev.harrier.sniper.internal.Settings;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.price.internal.CoinGecko;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Network;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = {
            "Check your settings, providers and wallet. Last, build a buy for a fresh coin and simulate it, which shows that Harrier still matches the deployed program. Nothing is sent.",
            "It takes the settings of snipe."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample:%n  harrier doctor --env-file mainnet.env")
public final class DoctorCommand implements Callable<Integer>, TakesSettings {
    private static final Duration CLOCK_TOLERANCE = Duration.ofSeconds(10);

    /** Rent for the token account and the volume accumulator, and the transaction's fee. */
    private static final long OVERHEAD_LAMPORTS = 3_000_000;

    private static final String UPDATE = "Pump.fun may have changed. Update Harrier.";

    private final Console console;
    private final SettingFlags flags = new SettingFlags();
    private final Checklist list;

    @Option(
            names = "--duration",
            paramLabel = "D",
            description = "How long to wait for the feeds and a fresh coin (30s).")
    Duration duration = Duration.ofSeconds(30);

    public DoctorCommand(Console console) {
        this.console = console;
        this.list = new Checklist(console.out());
    }

    @Override
    public SettingFlags settings() {
        return flags;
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
                    "Mend the faults below. `harrier settings` shows what is in force.");
            throw faults;
        }
        Services services = settings.services();
        list.pass(
                "settings",
                Amounts.count(services.feeds().size(), "feed") + ", "
                        + (services.buyer() == null ? "no buyer" : "buyer " + services.buyer()));

        try (Loop loop = new Loop("harrier-http")) {
            Http http = new Http(loop, Network.DIRECT);
            RpcClient rpc =
                    checkRpc(settings, services.rpcUrl() == null ? null : new RpcClient(http, services.rpcUrl()));
            checkPrice(settings, services.price(), http);
            checkClock(rpc);
            checkWallet(services, rpc);
            if (rpc == null) {
                builder = Sniper.builder(); // the feeds alone, which a refused RPC key would otherwise cut short
                for (FeedEndpoint feed : services.feeds()) {
                    builder.feed(feed.name(), feed.url(), feed.token());
                }
            }
            Trial trial = new Trial(
                    rpc != null && services.buyer() != null, services.feeds().size());
            console.err()
                    .line(console.err()
                            .style()
                            .dim("Waiting up to " + Durations.format(duration) + " for a fresh coin."));
            trial.run(builder, console.stopRequest(duration));
            SniperEvent.Summary summary = requireNonNull(trial.summary);
            summary.feeds().forEach(feed -> checkFeed(settings, feed, trial.troubles.get(feed.name())));
            checkLayouts(trial, summary, rpc);
            checkBuy(trial, services, rpc);
        }
        return list.conclude() ? 0 : CommandFailure.FAILED;
    }

    /** Returns the client if it works. */
    private @Nullable RpcClient checkRpc(SniperSettings settings, @Nullable RpcClient rpc) {
        if (rpc == null) {
            list.skip("RPC", "there is no RPC URL. Set HELIUS_RPC_URL to build buys.");
            return null;
        }
        try {
            long slot = rpc.latestBlockhash().join().slot();
            FeeRates rates = PumpTerms.fetch(rpc)
                    .join()
                    .terms()
                    .rates(
                            new Coin(
                                    Programs.ZERO,
                                    Programs.ZERO,
                                    Programs.TOKEN,
                                    Programs.ZERO,
                                    Pump.PROGRAM,
                                    false,
                                    false,
                                    0,
                                    Coin.STANDARD_SUPPLY),
                            Reserves.STANDARD,
                            false);
            list.pass(
                    "RPC",
                    "at slot " + Amounts.count(slot) + "; Pump.fun charges " + rates.protocolBps() + " + "
                            + rates.creatorBps() + " basis points");
            return rpc;
        } catch (CompletionException e) {
            ServiceException failure = Failures.of(e);
            list.fail(
                    "RPC",
                    failure.getMessage(),
                    settings.remedy(SniperException.RPC, failure.kind() == ServiceException.Kind.CREDENTIALS));
            return null;
        }
    }

    private void checkPrice(SniperSettings settings, Settings.PriceSource source, Http http) {
        if (source.pinned() != null) {
            list.pass("price", "SOL is pinned at " + Amounts.usd(source.pinned().doubleValue()));
            return;
        }
        try {
            CoinGecko.Price price =
                    new CoinGecko(http, source.url(), source.key()).price().join();
            Duration age = price.asOf() == null ? Duration.ZERO : Duration.between(price.asOf(), Instant.now());
            if (age.compareTo(Rules.OLDEST_PRICE) > 0) {
                list.fail(
                        "price",
                        "it is " + Durations.format(age) + " old",
                        settings.remedy(SniperException.PRICE, false));
            } else {
                list.pass("price", "SOL is " + Amounts.usd(price.usd().doubleValue()));
            }
        } catch (CompletionException e) {
            ServiceException failure = Failures.of(e);
            list.fail(
                    "price",
                    failure.getMessage(),
                    settings.remedy(SniperException.PRICE, failure.kind() == ServiceException.Kind.CREDENTIALS));
        }
    }

    private void checkClock(@Nullable RpcClient rpc) {
        if (rpc == null) {
            list.skip("clock", "it needs the RPC node");
            return;
        }
        try {
            Duration ahead = Duration.between(
                    rpc.latestBlockhash()
                            .thenCompose(newest -> rpc.blockTime(newest.slot()))
                            .join(),
                    Instant.now());
            String finding = Durations.format(ahead.abs()) + (ahead.isNegative() ? " behind" : " ahead of")
                    + " the newest block";
            if (ahead.abs().compareTo(CLOCK_TOLERANCE) > 0) {
                list.fail(
                        "clock",
                        finding,
                        "Turn on time synchronisation (NTP): launches are judged stale by this clock. If it is right, the RPC node is behind.");
            } else {
                list.pass("clock", finding);
            }
        } catch (CompletionException e) {
            list.skip("clock", "the node gave no block time: " + Failures.of(e).getMessage());
        }
    }

    private void checkWallet(Services services, @Nullable RpcClient rpc) {
        if (rpc == null || services.buyer() == null) {
            list.skip("wallet", whyNoBuy(services));
            return;
        }
        try {
            long balance = rpc.balance(services.buyer()).join();
            if (balance - OVERHEAD_LAMPORTS < services.budget()) {
                list.fail(
                        "wallet",
                        "it holds " + Amounts.sol(balance) + ", and a buy needs " + Amounts.sol(services.budget())
                                + " and about " + Amounts.sol(OVERHEAD_LAMPORTS) + " more",
                        "Fund the wallet, or lower BUY_AMOUNT_LAMPORTS. A simulation spends nothing, but checks the balance.");
            } else {
                list.pass("wallet", "holds " + Amounts.sol(balance));
            }
        } catch (CompletionException e) {
            list.fail("wallet", Failures.of(e).getMessage(), "Use an RPC node that answers getBalance.");
        }
    }

    private void checkFeed(
            SniperSettings settings, SniperEvent.FeedSummary feed, SniperEvent.@Nullable Connection trouble) {
        String label = "feed " + feed.name();
        boolean gaveUp = trouble != null && trouble.state() == ConnectionStatus.State.FAILED;
        if (feed.slots() >= 2 && !gaveUp) {
            list.pass(
                    label,
                    "advanced " + Amounts.count(feed.slots(), "slot") + ", with "
                            + Amounts.count(feed.transactions(), "transaction"));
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
                    settings.remedy(
                            feed.name(),
                            cause.matches("(?is).*(UNAUTHENTICATED|PERMISSION_DENIED|HTTP 40[13]|api.?key).*")));
        }
    }

    private void checkLayouts(Trial trial, SniperEvent.Summary summary, @Nullable RpcClient rpc) {
        if (summary.malformed() > 0) {
            list.fail("layouts", Amounts.count(summary.malformed(), "update") + " could not be decoded", UPDATE);
        } else if (summary.feeds().stream().allMatch(feed -> feed.slots() < 2)) {
            list.skip("layouts", "it needs a feed");
        } else if (trial.priced.isEmpty()) {
            list.fail(
                    "layouts",
                    "no launch quoted in SOL was decoded",
                    "Try a longer --duration, and check that the feed is on mainnet. Otherwise: " + UPDATE);
        } else if (trial.launches.values().stream()
                .anyMatch(launch -> !Pump.bondingCurve(launch.mint()).equals(launch.bondingCurve()))) {
            list.fail("layouts", "a launch names a curve that is not its mint's", UPDATE);
        } else {
            SniperEvent.Launch fresh =
                    requireNonNull(trial.launches.get(trial.priced.get(0).mint()));
            try {
                byte[] curve = rpc == null
                        ? null
                        : rpc.accounts(List.of(fresh.bondingCurve()), Commitment.PROCESSED, 0)
                                .exceptionally(unread -> new RpcClient.Accounts(0, Collections.singletonList(null)))
                                .join()
                                .data()
                                .get(0);
                if (curve != null && BondingCurve.read(curve).isMayhemMode() != fresh.mayhem()) {
                    throw new MalformedDataException("a curve's account disagrees with its launch");
                }
                list.pass(
                        "layouts",
                        "decoded " + Amounts.count(trial.launches.size(), "launch")
                                + (curve == null ? "" : " and a curve of " + curve.length + " bytes"));
            } catch (MalformedDataException e) {
                list.fail("layouts", String.valueOf(e.getMessage()), UPDATE);
            }
        }
    }

    private void checkBuy(Trial trial, Services services, @Nullable RpcClient rpc) {
        if (trial.simulations.isEmpty()) {
            list.skip("buy", rpc == null || services.buyer() == null ? whyNoBuy(services) : "it needs a fresh coin");
            return;
        }
        SniperEvent.Simulation result = trial.simulations.stream()
                .filter(SniperEvent.Simulation::ok)
                .findFirst()
                .orElse(trial.simulations.get(0));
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

    private static String whyNoBuy(Services services) {
        return services.buyer() == null ? "set BUYER_ADDRESS or BUYER_KEYPAIR" : "it needs the RPC node";
    }
}
