package dev.harrier.sniper.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.sniper.feed.internal.Intake;
import dev.harrier.streams.price.internal.CoinGecko;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fetches in the background all that a buy needs, so that a decision never waits for the network. Together the calls
 * stay under one a second. For the sniper's loop only.
 */
final class Supplies {
    private static final Duration BLOCKHASH_INTERVAL = Duration.ofSeconds(3);
    private static final Duration TERMS_INTERVAL = Duration.ofMinutes(1);
    private static final Duration FEE_INTERVAL = Duration.ofSeconds(10);
    /** A blockhash that is still the newest after this many fetches has expired. */
    private static final int STUCK_FETCHES = 10;

    private final Loop loop;
    private final Settings settings;
    private final Intake intake;
    private final Consumer<SniperEvent> events;
    private final BiConsumer<String, Throwable> refused;
    private RpcClient.@Nullable Blockhash lastBlockhash;
    private int sameBlockhash;
    private boolean feesRead;
    private boolean paused;
    private boolean stopped;

    /** @param refused told the source and the reason when asking again would not help */
    Supplies(
            Loop loop,
            Settings settings,
            Intake intake,
            Consumer<SniperEvent> events,
            BiConsumer<String, Throwable> refused) {
        this.loop = loop;
        this.settings = settings;
        this.intake = intake;
        this.events = events;
        this.refused = refused;
    }

    /** Completes when each thing has been asked for once, with or without success. */
    CompletableFuture<?> start(Http http, @Nullable RpcClient rpc) {
        List<CompletableFuture<?>> first = new ArrayList<>();
        Settings.PriceSource source = settings.price();
        if (source.pinned() != null) {
            intake.accept(Input.Price.pinned(source.pinned()));
        } else {
            CoinGecko prices = new CoinGecko(http, source.url(), source.key());
            first.add(
                    new Refresh<>(SniperException.PRICE, "price", prices.interval(), prices::price, this::price).run());
        }
        // A recording gets them even without a buyer, since it may be played with one.
        if (rpc != null && (settings.order().buyer() != null || settings.recording() != null)) {
            first.add(new Refresh<>(
                            SniperException.RPC, "blockhash", BLOCKHASH_INTERVAL, rpc::latestBlockhash, this::blockhash)
                    .run());
            first.add(new Refresh<>(
                            SniperException.RPC,
                            "Pump.fun fee schedule",
                            TERMS_INTERVAL,
                            () -> PumpTerms.fetch(rpc),
                            next -> terms(next, rpc))
                    .run());
        }
        return CompletableFuture.allOf(first.toArray(CompletableFuture<?>[]::new));
    }

    /** While nobody reads the events, failures would only pile up. */
    void pause(boolean pause) {
        paused = pause;
    }

    void stop() {
        stopped = true;
    }

    private void price(CoinGecko.Price price) {
        long now = settings.clock().millis();
        intake.accept(new Input.Price(
                price.usd(),
                price.asOf() == null ? now : Math.min(now, price.asOf().toEpochMilli())));
    }

    private void blockhash(RpcClient.Blockhash blockhash) {
        sameBlockhash = blockhash.equals(lastBlockhash) ? sameBlockhash + 1 : 0;
        lastBlockhash = blockhash;
        if (sameBlockhash == STUCK_FETCHES) {
            warn(
                    "blockhash",
                    "The blockhash is stale: the RPC node has given the same one for 30 s. Is the node stuck?");
            intake.accept(new Input.BlockhashExpired());
        } else if (sameBlockhash < STUCK_FETCHES) {
            intake.accept(new Input.Blockhash(blockhash.hash(), blockhash.slot()));
        }
    }

    private void terms(Input.Fees next, RpcClient rpc) {
        boolean first = !feesRead;
        feesRead = true;
        if (first && next.feeConfig() == null) {
            warn(
                    "fees",
                    "The RPC node has no Pump.fun fee schedule, so buys are quoted with Global's rates, which may be too low.");
        }
        intake.accept(next);
        if (first && settings.order().autoFee()) {
            // Every buy writes to one of these accounts, so their fees are what buyers pay.
            List<Address> written = next.terms().global().buybackFeeRecipients();
            new Refresh<>(
                            SniperException.RPC,
                            "priority fees",
                            FEE_INTERVAL,
                            () -> rpc.recentPriorityFees(written),
                            fees -> intake.accept(new Input.PriorityFee(goingRate(fees))))
                    .run();
        }
    }

    /** The 75th percentile. Each figure is a slot's minimum and so often 0, which says nothing and is left out. */
    static long goingRate(List<Long> fees) {
        List<Long> paid = fees.stream().filter(fee -> fee > 0).sorted().toList();
        return paid.isEmpty() ? 0 : paid.get(paid.size() * 3 / 4);
    }

    private void warn(String code, String message) {
        events.accept(new SniperEvent.Warning(settings.clock().instant(), code, message));
    }

    /** One thing, fetched again and again. */
    private final class Refresh<T> {
        private final String source;
        private final String what;
        private final Duration interval;
        private final Supplier<CompletableFuture<T>> fetch;
        private final Consumer<T> use;
        private final Backoff backoff;
        private boolean everFetched;
        private boolean failing;

        Refresh(String source, String what, Duration interval, Supplier<CompletableFuture<T>> fetch, Consumer<T> use) {
            this.source = source;
            this.what = what;
            this.interval = interval;
            this.fetch = fetch;
            this.use = use;
            this.backoff = new Backoff(Duration.ofSeconds(2), interval.multipliedBy(2));
        }

        CompletableFuture<?> run() {
            return fetch.get()
                    .handleAsync(
                            (value, thrown) -> {
                                if (!stopped) {
                                    try {
                                        loop.schedule(
                                                thrown == null ? succeeded(value) : failed(Failures.of(thrown)),
                                                this::again);
                                    } catch (RuntimeException e) {
                                        refused.accept(source, e);
                                    }
                                }
                                return true;
                            },
                            loop);
        }

        private void again() {
            if (paused) {
                loop.schedule(Duration.ofMillis(250), this::again);
            } else if (!stopped) {
                run();
            }
        }

        private Duration succeeded(T value) {
            if (failing) {
                report(State.CONNECTED, null, Duration.ZERO);
            }
            everFetched = true;
            failing = false;
            backoff.reset();
            use.accept(value);
            return interval;
        }

        private Duration failed(ServiceException failure) {
            // Without a key, the price server's 403 is a passing block rather than a wrong setting.
            boolean keyed =
                    source.equals(SniperException.RPC) || settings.price().key() != null;
            if (failure.kind() == Kind.CREDENTIALS
                    ? keyed || !everFetched
                    : failure.kind() == Kind.UNTRUSTED && !everFetched) {
                report(State.FAILED, failure.getMessage(), Duration.ZERO);
                throw failure;
            }
            failing = true;
            Duration wait = backoff.after(failure);
            report(State.RECONNECTING, "no " + what + ": " + failure.getMessage(), wait);
            return wait;
        }

        private void report(State state, @Nullable String cause, Duration wait) {
            events.accept(new SniperEvent.Connection(settings.clock().instant(), source, state, cause, wait));
        }
    }
}
