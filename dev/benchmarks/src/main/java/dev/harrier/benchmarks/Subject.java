package dev.harrier.benchmarks;

import dev.harrier.benchmarks.SniperProcess.Program;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * A program under test, and the stream that it gets.
 *
 * @param rate trades a second
 * @param watched coins that stay below the threshold
 */
record Subject(
        String name, Program program, Callable<FeedServer> feedServer, int rate, int watched, HarrierOptions options) {
    static final int BUYS = 200;
    static final int WATCHED = 50;
    static final int RATE = 1_000;
    static final Duration BUYING = Duration.ofSeconds(10);
    static final int ROUNDS = Integer.getInteger("rounds", 3);

    /** CPU is counted while nothing is bought, since a buy costs the Node bot as much as a hundred trades. */
    static final Duration STREAMING = Duration.ofSeconds(Integer.getInteger("streaming", 3));

    static final Subject HARRIER = of("harrier", Program.HARRIER);

    static Subject of(String name, Program program) {
        return new Subject(name, program, () -> new GrpcFeedServer(null), RATE, WATCHED, HarrierOptions.NONE);
    }

    Subject with(String variant, HarrierOptions other) {
        return new Subject(name + ", " + variant, program, feedServer, rate, watched, other);
    }

    Subject with(String variant, Map<String, String> settings) {
        return with(variant, HarrierOptions.of(settings));
    }

    Subject on(Callable<FeedServer> server) {
        return new Subject(name, program, server, rate, watched, options);
    }

    /** Returns when it is ready, before any coin is launched. */
    BenchmarkRound start(PreparedTransactions prepared) throws Exception {
        return new BenchmarkRound(program, prepared, feedServer.call(), BUYS, watched, options, true);
    }
}
