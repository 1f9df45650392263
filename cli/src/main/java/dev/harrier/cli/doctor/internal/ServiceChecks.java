package dev.harrier.cli.doctor.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.settings.internal.Services;
import dev.harrier.cli.settings.internal.SniperSettings;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.feed.internal.PriceSource;
import dev.harrier.sniper.feed.internal.PumpAccounts;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.internal.Credits;
import dev.harrier.streams.price.internal.SolPrice;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Http;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The doctor's checks that are one question each: to the RPC node, and to the price server. */
final class ServiceChecks {
    private static final Duration CLOCK_TOLERANCE = Duration.ofSeconds(10);
    /** Rent for the token account and the volume accumulator, and the transaction's fee. */
    private static final long OVERHEAD_LAMPORTS = 3_000_000;

    private final Checklist list;
    private final SniperSettings settings;
    private final Services services;

    ServiceChecks(Checklist list, SniperSettings settings) {
        this.list = list;
        this.settings = settings;
        this.services = settings.services();
    }

    /** Returns the client if it works. */
    @Nullable
    RpcClient rpc(@Nullable RpcClient rpc) {
        if (rpc == null) {
            list.skip("RPC", "there is no RPC URL. Set HELIUS_RPC_URL to build buys.");
            return null;
        }
        try {
            long slot = rpc.latestBlockhash().join().slot();
            FeeRates rates = PumpAccounts.fetch(rpc)
                    .thenApply(PumpAccounts::fees)
                    .join()
                    .feeSchedule()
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
                    Credits.areUsedUp(failure)
                            ? "Buy more credits, or use another provider."
                            : settings.remedy(
                                    SniperException.RPC,
                                    failure.getMessage(),
                                    failure.kind() == ServiceException.Kind.CREDENTIALS));
            return null;
        }
    }

    void price(Http http, @Nullable RpcClient rpc) {
        PriceSource source = services.price();
        if (source.pinned() != null) {
            list.pass("price", "SOL is pinned at " + Amounts.usd(source.pinned().doubleValue()));
            return;
        }
        SolPrice pyth = rpc == null || source.url() != null
                ? null
                : PumpAccounts.fetch(rpc)
                        .handle((read, unread) -> Optional.ofNullable(read))
                        .join()
                        .map(read -> read.price(Instant.now()))
                        .orElse(null);
        if (pyth != null) {
            list.pass("price", "SOL is " + Amounts.usd(pyth.usd().doubleValue()) + ", by Pyth");
            return;
        }
        try {
            SolPrice price = source.server(http).price().join();
            Duration age = price.asOf() == null ? Duration.ZERO : Duration.between(price.asOf(), Instant.now());
            if (age.compareTo(EntryRules.OLDEST_PRICE) > 0) {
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
                    settings.remedy(
                            SniperException.PRICE,
                            failure.getMessage(),
                            failure.kind() == ServiceException.Kind.CREDENTIALS));
        }
    }

    void clock(@Nullable RpcClient rpc) {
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
                        "Turn on time synchronisation (NTP). If this clock is right, the RPC node is behind or the chain's clock has drifted.");
            } else {
                list.pass("clock", finding);
            }
        } catch (CompletionException e) {
            list.skip("clock", "the node gave no block time: " + Failures.of(e).getMessage());
        }
    }

    void wallet(@Nullable RpcClient rpc) {
        if (rpc == null || services.buyer() == null) {
            list.skip("wallet", services.whyNoBuy());
            return;
        }
        try {
            long balance = rpc.balance(services.buyer()).join();
            if (balance - OVERHEAD_LAMPORTS < services.budget()) {
                list.fail(
                        "wallet",
                        "it holds " + Amounts.sol(balance) + ", and a buy needs " + Amounts.sol(services.budget())
                                + " and about " + Amounts.sol(OVERHEAD_LAMPORTS) + " more",
                        "Fund the wallet, or lower BUY_AMOUNT_SOL. A simulation spends nothing, but checks the balance.");
            } else {
                list.pass("wallet", "holds " + Amounts.sol(balance));
            }
        } catch (CompletionException e) {
            list.fail("wallet", Failures.of(e).getMessage(), "Use an RPC node that answers getBalance.");
        }
    }
}
