package dev.harrier.sniper;

import static dev.harrier.sniper.Arguments.require;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How positions are filled on paper, and when they are sold. Immutable, and safe on any thread. A bad value gets an {@link
 * IllegalArgumentException}. Gains and losses are shares of what the tokens cost: 0.5 for 50%.
 *
 * <p>The usual exits are a gain of 50%, a loss of 25% and five minutes. They apply until a take-profit, stop-loss, longest
 * hold, trailing stop or ladder is set; from then on only those that are set do.
 */
public final class PaperTrading {
    /** With the usual exits, a delay of one slot, and no limits. */
    public static final PaperTrading DEFAULT = new PaperTrading();

    private static final int LONGEST_DELAY = 10_000;

    /**
     * One step of a ladder.
     *
     * @param share of the tokens that were bought
     */
    public record Rung(BigDecimal share, BigDecimal gain) {}

    private boolean usualExits = true;
    private int delaySlots = 1;
    private @Nullable BigDecimal takeProfit = new BigDecimal("0.5");
    private @Nullable BigDecimal stopLoss = new BigDecimal("0.25");
    private @Nullable Duration maxHold = Duration.ofMinutes(5);
    private @Nullable BigDecimal trailingStop;
    private @Nullable BigDecimal trailingStart;
    private List<Rung> ladder = List.of();
    private boolean sellOnCreatorSell;
    private boolean sellAtGraduation;
    private @Nullable Long balanceLamports;
    private @Nullable Integer maxPositions;

    private PaperTrading() {}

    /** From a decision to its fill, which comes behind all other trades of that slot. With 0, which nobody reaches, it is at once. */
    public PaperTrading withDelaySlots(int slots) {
        require(slots >= 0 && slots <= LONGEST_DELAY, "a whole number of slots, from 0 to " + LONGEST_DELAY);
        return with(next -> next.delaySlots = slots);
    }

    /** Sells everything at this gain; null for never. */
    public PaperTrading withTakeProfit(@Nullable BigDecimal gain) {
        require(gain == null || gain.signum() > 0, "a gain above zero, such as 50% or 2x");
        return withExit(next -> next.takeProfit = gain);
    }

    /** Sells everything at this loss; null for never. */
    public PaperTrading withStopLoss(@Nullable BigDecimal loss) {
        require(loss == null || isShare(loss), "a loss above zero and up to 100%, such as 25%");
        return withExit(next -> next.stopLoss = loss);
    }

    /** Sells everything this long after the buy has filled; null for never. */
    public PaperTrading withMaxHold(@Nullable Duration time) {
        require(time == null || !time.isNegative(), "a time of 0 or more");
        return withExit(next -> next.maxHold = time);
    }

    /**
     * Sells everything this far below the peak of what a sale would bring; null for never.
     *
     * @param start the gain that the peak must have reached first; null for none
     */
    public PaperTrading withTrailingStop(@Nullable BigDecimal fall, @Nullable BigDecimal start) {
        require(fall == null || isShare(fall), "a fall above zero and up to 100%, such as 20%");
        require(start == null || start.signum() >= 0, "a gain of zero or more, such as 30%");
        return withExit(next -> {
            next.trailingStop = fall;
            next.trailingStart = start;
        });
    }

    /** Sells parts of the first amount, each once. What the rungs leave is sold by the other exits. */
    public PaperTrading withLadder(List<Rung> rungs) {
        require(
                rungs.stream()
                        .allMatch(rung -> isShare(rung.share()) && rung.gain().signum() > 0),
                "shares and gains above zero, such as 50%@2x+25%@5x");
        require(
                rungs.stream()
                                .map(Rung::share)
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .compareTo(BigDecimal.ONE)
                        <= 0,
                "shares that come to 100% at most");
        return withExit(next -> next.ladder =
                rungs.stream().sorted(Comparator.comparing(Rung::gain)).toList());
    }

    /** Whether to sell everything when the creator or the launcher sells after the decision to buy. It needs trades. */
    public PaperTrading withSellOnCreatorSell(boolean sell) {
        return with(next -> next.sellOnCreatorSell = sell);
    }

    /** Whether to sell everything as soon as the coin's pool opens. Otherwise the other exits go on there. */
    public PaperTrading withSellAtGraduation(boolean sell) {
        return with(next -> next.sellAtGraduation = sell);
    }

    /** What there is to trade with at the start; null for no limit. A coin that does not fit is skipped. */
    public PaperTrading withBalanceLamports(@Nullable Long lamports) {
        require(lamports == null || lamports > 0, "more than 0 SOL");
        return with(next -> next.balanceLamports = lamports);
    }

    /** The most positions at once; null for no limit. A coin that does not fit is skipped. */
    public PaperTrading withMaxPositions(@Nullable Integer positions) {
        require(positions == null || positions > 0, "1 or more positions");
        return with(next -> next.maxPositions = positions);
    }

    /** Whether no exit has been set, so that the usual ones apply. */
    public boolean hasUsualExits() {
        return usualExits;
    }

    public int delaySlots() {
        return delaySlots;
    }

    public @Nullable BigDecimal takeProfit() {
        return takeProfit;
    }

    public @Nullable BigDecimal stopLoss() {
        return stopLoss;
    }

    public @Nullable Duration maxHold() {
        return maxHold;
    }

    public @Nullable BigDecimal trailingStop() {
        return trailingStop;
    }

    public @Nullable BigDecimal trailingStart() {
        return trailingStart;
    }

    /** From the lowest gain to the highest. */
    public List<Rung> ladder() {
        return ladder;
    }

    public boolean sellOnCreatorSell() {
        return sellOnCreatorSell;
    }

    public boolean sellAtGraduation() {
        return sellAtGraduation;
    }

    public @Nullable Long balanceLamports() {
        return balanceLamports;
    }

    public @Nullable Integer maxPositions() {
        return maxPositions;
    }

    private PaperTrading withExit(Consumer<PaperTrading> change) {
        return with(next -> {
            if (usualExits) {
                next.usualExits = false;
                next.takeProfit = next.stopLoss = null;
                next.maxHold = null;
            }
            change.accept(next);
        });
    }

    private PaperTrading with(Consumer<PaperTrading> change) {
        PaperTrading next = new PaperTrading();
        next.usualExits = usualExits;
        next.delaySlots = delaySlots;
        next.takeProfit = takeProfit;
        next.stopLoss = stopLoss;
        next.maxHold = maxHold;
        next.trailingStop = trailingStop;
        next.trailingStart = trailingStart;
        next.ladder = ladder;
        next.sellOnCreatorSell = sellOnCreatorSell;
        next.sellAtGraduation = sellAtGraduation;
        next.balanceLamports = balanceLamports;
        next.maxPositions = maxPositions;
        change.accept(next);
        return next;
    }

    private static boolean isShare(BigDecimal share) {
        return share.signum() > 0 && share.compareTo(BigDecimal.ONE) <= 0;
    }
}
