package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.price.internal.CoinGecko;
import dev.harrier.streams.price.internal.Pyth;
import dev.harrier.streams.price.internal.SolPrice;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Backoff;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Loop;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fetches in the background all that a buy needs, so that a decision never waits for the network. It asks for nothing that
 * a feed supplies. For the sniper's loop only.
 */
public final class ReferenceDataPoller {
    /** Half the time for which a blockhash is used. */
    private static final Duration BLOCKHASH_INTERVAL = Duration.ofSeconds(10);

    private static final Duration ACCOUNTS_INTERVAL = Duration.ofMinutes(1);
    private static final Duration FEE_INTERVAL = Duration.ofMinutes(1);
    private static final Duration PYTH_HEAD_START = Duration.ofSeconds(30);
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(1);

    /** A node whose newest blockhash is the same for this many polls is stuck. */
    private static final int STUCK_POLLS = 3;

    private final Loop loop;
    private final Feeds feeds;
    private final EngineInputs inputs;
    private final Clock clock;
    private final PriceSource priceSource;
    private final BuySettings buying;
    private final Consumer<SniperEvent> events;
    private final BiConsumer<String, Throwable> refused;
    private @Nullable Address lastBlockhash;
    private int sameBlockhash;

    private boolean feesRead;

    /** Until when, in epoch milliseconds, the price server is not needed. */
    private long pythServesUntil;

    private boolean paused;
    private boolean stopped;

    /** @param refused told the source and the reason when asking again would not help */
    public ReferenceDataPoller(
            Feeds feeds,
            PriceSource priceSource,
            BuySettings buying,
            Consumer<SniperEvent> events,
            BiConsumer<String, Throwable> refused) {
        this.loop = feeds.loop();
        this.feeds = feeds;
        this.inputs = feeds.inputs();
        this.clock = feeds.settings().clock();
        this.priceSource = priceSource;
        this.buying = buying;
        this.events = events;
        this.refused = refused;
    }

    /**
     * Completes when each thing has been asked for once, with or without success.
     *
     * @param forBuys whether the blockhash and the fees are wanted
     */
    public CompletableFuture<?> start(Http http, @Nullable RpcClient rpc, boolean forBuys) {
        List<CompletableFuture<?>> first = new ArrayList<>();
        boolean pyth = rpc != null && priceSource.pinned() == null && priceSource.url() == null;
        pythServesUntil = pyth ? clock.millis() + PYTH_HEAD_START.toMillis() : 0;
        if (rpc != null && forBuys) {
            first.add(new Poll<>(
                            SniperException.RPC,
                            "blockhash",
                            BLOCKHASH_INTERVAL,
                            rpc::latestBlockhash,
                            this::blockhash,
                            rpc::hasWorked)
                    .unless(() -> feeds.gaveBlockhashWithin(BLOCKHASH_INTERVAL.dividedBy(2)))
                    .soonerIf(() -> inputs.engine().trader().execution().lacksBlockhash())
                    .run());
        }
        if (rpc != null && (forBuys || pyth)) {
            first.add(new Poll<>(
                            SniperException.RPC,
                            forBuys ? "Pump.fun fee schedule" : "price",
                            ACCOUNTS_INTERVAL,
                            () -> PumpAccounts.fetch(rpc),
                            read -> accounts(read, rpc, pyth, forBuys),
                            rpc::hasWorked)
                    .run());
        }
        if (priceSource.pinned() != null) {
            inputs.accept(Input.Price.pinned(priceSource.pinned()));
        } else {
            CoinGecko server = priceSource.server(http);
            // Without a key, the server's 403 is a passing block rather than a wrong setting.
            first.add(new Poll<>(
                            SniperException.PRICE,
                            "price",
                            server.interval(),
                            server::price,
                            this::price,
                            () -> !server.hasKey())
                    .unless(() -> clock.millis() < pythServesUntil)
                    .run());
        }
        return CompletableFuture.allOf(first.toArray(CompletableFuture<?>[]::new));
    }

    /** What a run asks of the RPC node when nothing goes wrong, simulations and cut logs apart. */
    public static double callsPerHour(List<FeedEndpoint> endpoints, FeedMode mode, boolean buying) {
        boolean pollsBlockhash = buying && endpoints.stream().allMatch(FeedEndpoint::isWebSocket);
        return perHour(ACCOUNTS_INTERVAL)
                + perHour(pollsBlockhash ? BLOCKHASH_INTERVAL : NodeSlots.INTERVAL)
                + (mode == FeedMode.LEAN ? perHour(CurveReader.ROUTINE_INTERVAL) : 0);
    }

    private static double perHour(Duration interval) {
        return 3_600.0 / interval.toSeconds();
    }

    /** While nobody reads the events, failures would only pile up. */
    public void pause(boolean pause) {
        paused = pause;
    }

    public void stop() {
        stopped = true;
    }

    private void price(SolPrice price) {
        long now = clock.millis();
        inputs.accept(new Input.Price(
                price.usd(),
                price.asOf() == null ? now : Math.min(now, price.asOf().toEpochMilli())));
    }

    private void blockhash(RpcClient.Blockhash blockhash) {
        sameBlockhash = blockhash.hash().equals(lastBlockhash) ? sameBlockhash + 1 : 0;
        lastBlockhash = blockhash.hash();
        if (sameBlockhash == STUCK_POLLS) {
            feeds.warn(
                    "blockhash", "The blockhash is stale: the RPC node keeps giving the same one. Is the node stuck?");
        }
        feeds.monitor().node.heard(blockhash.slot());
        inputs.accept(new Input.Blockhash(blockhash.hash(), blockhash.slot()));
    }

    private void accounts(PumpAccounts read, RpcClient rpc, boolean pyth, boolean forBuys) {

        feeds.monitor().node.heard(read.slot());
        SolPrice price = pyth ? read.price(clock.instant()) : null;
        pythServesUntil = price == null
                ? 0
                : requireNonNull(price.asOf()).plus(Pyth.OLDEST).toEpochMilli();
        if (price != null) {
            price(price);
        }
        if (forBuys) {
            fees(read.fees(), rpc);
            Input.PoolFees poolFees = read.poolFees();
            if (poolFees != null
                    && !poolFees.schedule().equals(inputs.engine().market().poolFees())) {
                inputs.accept(poolFees);
            }
        }
    }

    private void fees(Input.Fees next, RpcClient rpc) {
        boolean first = !feesRead;
        feesRead = true;
        if (first && next.feeConfig() == null) {
            feeds.warn(
                    "fees",
                    "The RPC node has no Pump.fun fee schedule, so buys are quoted with Global's rates, which may be too low.");
        }
        inputs.accept(next);
        if (first && buying.autoFee()) {
            // Every buy writes to one of these accounts, so their fees are what buyers pay.
            List<Address> written = next.feeSchedule().global().buybackFeeRecipients();
            new Poll<>(
                            SniperException.RPC,
                            "priority fees",
                            FEE_INTERVAL,
                            () -> rpc.recentPriorityFees(written),
                            fees -> inputs.accept(new Input.PriorityFee(goingRate(fees))),
                            rpc::hasWorked)
                    .run();
        }
    }

    /** The 75th percentile. Each figure is a slot's minimum and so often 0, which says nothing and is left out. */
    static long goingRate(List<Long> fees) {
        List<Long> paid = fees.stream().filter(fee -> fee > 0).sorted().toList();
        return paid.isEmpty() ? 0 : paid.get(paid.size() * 3 / 4);
    }

    /** One thing, fetched again and again. */
    private final class Poll<T> {
        private final String source;
        private final String what;
        private final Duration interval;
        private final Supplier<CompletableFuture<T>> fetch;
        private final Consumer<T> use;
        private final BooleanSupplier keyIsGood;
        private final Backoff backoff;
        private BooleanSupplier needless = () -> false;
        private BooleanSupplier pressing = () -> false;
        private long hurriedSeconds = 1;
        private boolean everFetched;
        private boolean failing;

        /** @param keyIsGood whether a refusal is known not to be the key's fault */
        Poll(
                String source,
                String what,
                Duration interval,
                Supplier<CompletableFuture<T>> fetch,
                Consumer<T> use,
                BooleanSupplier keyIsGood) {
            this.source = source;
            this.what = what;
            this.interval = interval;
            this.fetch = fetch;
            this.use = use;
            this.keyIsGood = keyIsGood;
            this.backoff = new Backoff(Duration.ofSeconds(2), interval.multipliedBy(2), loop.random());
        }

        Poll<T> unless(BooleanSupplier condition) {
            needless = condition;
            return this;
        }

        /** While the condition holds it is fetched sooner, though less so each time that this did not help. */
        Poll<T> soonerIf(BooleanSupplier condition) {
            pressing = condition;
            return this;
        }

        CompletableFuture<?> run() {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            if (paused || needless.getAsBoolean()) {
                after(LOOK_AGAIN, this::run);
                done.complete(true);
            } else {
                fetch.get()
                        .whenComplete((value, thrown) -> loop.execute(() -> {
                            if (!stopped) {
                                take(value, thrown);
                            }
                            done.complete(true);
                        }));
            }
            return done;
        }

        private void take(T value, @Nullable Throwable thrown) {
            if (thrown != null) {
                failed(Failures.of(thrown));
                return;
            }
            try {
                use.accept(value);
            } catch (ServiceException unusable) {
                failed(unusable);
                return;
            }
            if (failing) {
                report(State.CONNECTED, null, Duration.ZERO);
            }
            everFetched = true;
            failing = false;
            backoff.reset();
            waitOut(1);
        }

        private void waitOut(long seconds) {
            after(LOOK_AGAIN, () -> {
                boolean hurry = pressing.getAsBoolean();
                if (seconds >= interval.toSeconds() || (hurry && seconds >= hurriedSeconds)) {
                    hurriedSeconds = hurry ? Math.min(2 * hurriedSeconds, interval.toSeconds()) : 1;
                    run();
                } else {
                    waitOut(seconds + 1);
                }
            });
        }

        private void failed(ServiceException failure) {
            boolean wrongSetting = failure.kind() == Kind.UNTRUSTED
                    ? priceSource.url() != null || source.equals(SniperException.RPC)
                    : failure.kind() == Kind.CREDENTIALS && !keyIsGood.getAsBoolean();
            if (wrongSetting && !everFetched) {
                report(State.FAILED, failure.getMessage(), Duration.ZERO);
                refused.accept(source, failure);
                return;
            }

            failing = true;
            Duration wait = backoff.after(failure);
            report(State.RECONNECTING, "no " + what + ": " + failure.getMessage(), wait);
            after(wait, this::run);
        }

        private void after(Duration wait, Runnable step) {
            loop.schedule(wait, () -> {
                if (!stopped) {
                    step.run();
                }
            });
        }

        private void report(State state, @Nullable String cause, Duration wait) {
            events.accept(new SniperEvent.Connection(clock.instant(), source, state, cause, wait));
        }
    }
}
