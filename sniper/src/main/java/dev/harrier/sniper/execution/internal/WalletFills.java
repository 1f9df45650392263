package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.sniper.market.internal.Venue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives one position the amounts of the trades that its buyer really made. Each takes the place of a paper fill of its side. */
final class WalletFills {
    /** @param impact the position's before it */
    private record PaperFill(boolean isBuy, long tokens, long lamports, Map<Venue, PaperImpact> impact) {}

    private final Set<Long> seen = new HashSet<>();
    private final List<PaperFill> paper = new ArrayList<>(2);
    private @Nullable BuyOrder order;

    void ordered(BuyOrder buy) {
        order = buy;
    }

    /** Call it before the fill's impact is added. */
    void filledOnPaper(Position position, boolean isBuy, long tokens, long lamports) {
        paper.add(new PaperFill(isBuy, tokens, lamports, Map.copyOf(position.impact)));
    }

    /** Returns false if the trade has been taken before, or is a sale of tokens that the position's buy did not bring. */
    boolean take(WalletTrade trade, Position position, Pricing pricing, PositionBook book) {
        if ((!trade.isBuy() && !position.real) || !seen.add(trade.id())) {
            return false;
        }
        PaperFill replaced = paper.stream()
                .filter(fill -> fill.isBuy() == trade.isBuy())
                .findFirst()
                .orElse(null);
        if (replaced != null) {
            // The wallet has made none of the paper fills that followed, and the market now shows this one.
            paper.subList(paper.indexOf(replaced), paper.size()).forEach(fill -> undo(fill, position));
            paper.subList(paper.indexOf(replaced), paper.size()).clear();
            position.impact.putAll(replaced.impact());
        }
        Quote quote = pricing.of(trade, position.real ? null : order);
        if (trade.isBuy()) {
            if (replaced == null && position.bought == 0) {
                book.enter(position);
            }
            position.peakGain = -1;
            book.bought(position, trade.venue(), trade.slot(), quote.tokens(), quote.cost(), true);
        } else {
            if (replaced == null) {
                book.chargeSale(position, trade.venue());
            } else {
                position.sales++;
            }
            book.sold(position, trade.venue(), trade.slot(), quote.tokens(), quote.proceeds(), true);
        }
        return true;
    }

    private static void undo(PaperFill fill, Position position) {
        if (fill.isBuy()) {
            position.bought -= fill.tokens();
            position.held -= fill.tokens();
            position.spent -= fill.lamports();
        } else {
            position.held += fill.tokens();
            position.received -= fill.lamports();
            position.sales--;
        }
    }
}
