package dev.harrier.sniper.engine.internal;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Candidate;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.SniperEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Gathers what filters want to know of a coin, and asks them. */
public final class Screening {
    /** No coin's buyers are counted beyond this. */
    public static final int MOST_BUYERS = 10_000;

    /** A verdict other than a pass, and the filter that gave it. */
    record Objection(String filter, boolean forGood) {}

    private final List<Filter> filters;
    private final boolean countsBuyers;
    private final BiConsumer<String, String> warnings;
    private final Set<String> broken = new HashSet<>();
    private long buys;

    /** @param warnings takes a code and a message */
    Screening(List<Filter> filters, BiConsumer<String, String> warnings) {
        this.filters = filters;
        this.countsBuyers = filters.stream().anyMatch(Filter::needsTrades);
        this.warnings = warnings;
    }

    /** Learns from a transaction, however late or often it comes. */
    void learn(Watch watch, Sighting sighting) {
        if (filters.isEmpty() || watch.eligible) {
            return;
        }
        CreateEvent create = null;
        long creatorBuy = 0;
        for (PumpEvent event : sighting.events()) {
            if (!event.mint().equals(watch.mint())) {
                continue;
            }
            if (event instanceof CreateEvent launch) {
                create = launch;
            } else if (event instanceof TradeEvent trade && trade.isBuy()) {
                if (countsBuyers) {
                    addBuyer(watch, trade.user());
                }
                if (create != null
                        && (trade.user().equals(create.user()) || trade.user().equals(create.creator()))) {
                    creatorBuy += trade.amount();
                }
            }
        }
        if (create != null && watch.creatorBuy == Watch.UNKNOWN && (sighting.whole() || creatorBuy > 0)) {
            watch.creatorBuy = creatorBuy;
        }
    }

    private static void addBuyer(Watch watch, Address wallet) {
        if (watch.buyers == null) {
            watch.buyers = new HashSet<>();
        }
        if (watch.buyers.size() < MOST_BUYERS) {
            watch.buyers.add(wallet);
        }
    }

    void countBuy(Watch watch) {
        buys++;
        watch.buyers = null;
    }

    /**
     * The first filter that skips the coin, or else the first that has it wait, or else null.
     *
     * @param valuation null at launch
     */
    @Nullable
    Objection objection(Watch watch, SniperEvent.@Nullable Valuation valuation) {
        Objection waiting = null;
        for (int i = 0; i < filters.size(); i++) {
            Filter filter = filters.get(i);
            Filter.Verdict verdict = ask(filter, new View(watch, valuation));
            if (verdict == Filter.Verdict.SKIP) {
                return new Objection(filter.name(), true);
            }
            if (verdict == Filter.Verdict.WAIT && waiting == null) {
                waiting = new Objection(filter.name(), false);
            }
        }
        return waiting;
    }

    private Filter.Verdict ask(Filter filter, Candidate coin) {
        try {
            return Objects.requireNonNull(filter.judge(coin));
        } catch (RuntimeException | StackOverflowError e) { // the latter is how a regular expression gives up
            if (broken.add(filter.name())) {
                warnings.accept(
                        "filter",
                        "The filter " + filter.name() + " threw " + e.getClass().getSimpleName()
                                + ". A coin that it cannot judge is skipped.");
            }
            return Filter.Verdict.SKIP;
        }
    }

    private final class View implements Candidate {
        private final Watch watch;
        private final SniperEvent.@Nullable Valuation valuation;

        View(Watch watch, SniperEvent.@Nullable Valuation valuation) {
            this.watch = watch;
            this.valuation = valuation;
        }

        @Override
        public SniperEvent.Launch launch() {
            return watch.launch;
        }

        @Override
        public Address launcher() {
            return watch.launcher;
        }

        @Override
        public OptionalLong creatorBuyLamports() {
            return watch.creatorBuy == Watch.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(watch.creatorBuy);
        }

        @Override
        public int buyers() {
            if (!countsBuyers) {
                throw new IllegalStateException("buyers are counted only for a filter that needs trades");
            }
            return watch.buyers == null ? 0 : watch.buyers.size();
        }

        @Override
        public Optional<SniperEvent.Valuation> atThreshold() {
            return Optional.ofNullable(valuation);
        }

        @Override
        public long earlierBuys() {
            return buys;
        }
    }
}
