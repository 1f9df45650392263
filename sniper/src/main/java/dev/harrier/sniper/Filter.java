package dev.harrier.sniper;

/**
 * A further condition on the coins that are bought. {@link Filters} has the common ones.
 *
 * <p>A filter is asked when a coin is launched, and again whenever the coin is at the threshold and has not been bought.
 * It is asked on the sniper's own thread, on the way of a buy, so it must be quick and must not block. If it throws, the
 * coin is skipped.
 */
@FunctionalInterface
public interface Filter {
    /** What a filter makes of a coin. Safe on any thread. */
    enum Verdict {
        /** Nothing against it. */
        PASS,
        /** Not now. If this keeps the coin from a buy until its window ends, it is skipped then. */
        WAIT,
        /** Never: the coin is skipped and forgotten. */
        SKIP
    }

    /** The same filter under a name, for one that is written as a lambda. */
    static Filter named(String name, Filter filter) {
        return new Filter() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Verdict judge(Candidate coin) {
                return filter.judge(coin);
            }

            @Override
            public boolean needsTrades() {
                return filter.needsTrades();
            }
        };
    }

    /** The reason of the {@link SniperEvent.Skipped} events that it causes. Unnamed filters are {@code filter}, {@code filter-2} and so on. */
    default String name() {
        return "filter";
    }

    /** Judges a coin as it stands now. */
    Verdict judge(Candidate coin);

    /** Whether it needs every trade, as for {@link Candidate#buyers()}. If so, a sniper with a {@link FeedMode#LEAN} feed refuses to start. */
    default boolean needsTrades() {
        return false;
    }
}
