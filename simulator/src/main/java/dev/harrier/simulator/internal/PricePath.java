package dev.harrier.simulator.internal;

import java.util.Arrays;
import java.util.Random;

/**
 * The path that a coin is steered along: its virtual reserves, in SOL, by its age in seconds. A coin in another quote
 * follows it to scale.
 *
 * @param waypoints ages and reserves in turn, joined by straight lines; the coin is abandoned at the last
 * @param noise how far a trade may land from the path, in SOL
 * @param maxPause the longest time between its trades, in seconds, once it is no longer young
 */
record PricePath(double[] waypoints, double noise, double maxPause) {
    /** Where a curve's market cap by price is $8,000, with SOL at $150. */
    private static final double THRESHOLD = 41.43;
    /** SOL a second. 5% of slippage allows the reserves to rise by just over 1 SOL. */
    private static final double GENTLE_CLIMB = 0.4;

    /** From a rug's crossing of the threshold to its insiders' first sale. */
    static final double RUG_SECONDS = 2.5;

    private static final double YOUTH = 8;
    private static final double NO_HURRY = 1e9;

    /** Peaks well below the threshold, and is sold back down. */
    static PricePath fizzle(Random random) {
        double peak = 31 + 7 * Math.pow(random.nextDouble(), 2);
        double peakAge = random.nextDouble(1, 6);
        return new PricePath(
                new double[] {0, 30.5, peakAge, peak, peakAge + random.nextDouble(5, 25), 30.3}, 0.3, NO_HURRY);
    }

    /** Passes the threshold at the given age, then climbs on until its reserves alone are worth $8,000 too. */
    static PricePath runner(double crossingAge) {
        double peak = THRESHOLD + 40 * GENTLE_CLIMB;
        return crossing(crossingAge, 0.8, 40, peak, 55, peak - 3);
    }

    /** Passes the threshold at the given age, and 11 s later is worth 40% more. */
    static PricePath winner(double crossingAge) {
        return crossing(crossingAge, 0.3, 2, THRESHOLD + 0.8, 22, THRESHOLD + 16, 50, THRESHOLD + 13);
    }

    /** Opens where its insiders' buys leave it, passes the threshold at the given age, and loses a third when they sell. */
    static PricePath rug(double crossingAge) {
        PricePath path = crossing(crossingAge, 0.3, RUG_SECONDS, THRESHOLD + 1, RUG_SECONDS + 0.001, 33, 15, 30.5);
        path.waypoints[1] = 35.8;
        return path;
    }

    /** Passes the threshold at the given age, and 4 s later one buy takes all that is left. */
    static PricePath boughtOut(double crossingAge) {
        return crossing(crossingAge, 0.3, 4, THRESHOLD + 1.5, 4.001, 125, 20, 125);
    }

    /** @param later seconds since the crossing, and reserves, in turn */
    private static PricePath crossing(double crossingAge, double maxPause, double... later) {
        double[] rise = {0, 31, 2, 36, crossingAge - 1.5, THRESHOLD - 0.8, crossingAge, THRESHOLD};
        double[] waypoints = Arrays.copyOf(rise, rise.length + later.length);
        for (int i = 0; i < later.length; i++) {
            waypoints[rise.length + i] = later[i] + (i % 2 == 0 ? crossingAge : 0);
        }
        return new PricePath(waypoints, 0.12, maxPause);
    }

    /** Sells out in little over a second. */
    static PricePath graduate() {
        return new PricePath(new double[] {0, 33, 1.1, 120, 10, 120}, 0, 0.1);
    }

    /** A mayhem coin starts above the threshold, its supply being double. The Mayhem program knocks it down. */
    static PricePath mayhem(Random random) {
        return new PricePath(new double[] {0, 25, 6, random.nextDouble(21, 26), 20, 18}, 1, 2);
    }

    double lifetime() {
        return waypoints[waypoints.length - 2];
    }

    double pauseAt(double age) {
        return age < YOUTH && maxPause < 1 ? Math.min(maxPause, 0.2) : maxPause;
    }

    double reservesAt(double age) {
        int next = 2;
        while (next < waypoints.length - 2 && waypoints[next] < age) {
            next += 2;
        }
        double share = (age - waypoints[next - 2]) / (waypoints[next] - waypoints[next - 2]);
        return waypoints[next - 1] + share * (waypoints[next + 1] - waypoints[next - 1]);
    }
}
