package dev.harrier.outputs.dashboard.internal;

import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One coin's position: its fills, its last mark and its end. */
final class PositionState {
    /** A wallet's own trades have no other bound. The first fill stays, and the latest. */
    private static final int MAX_FILLS = 32;

    private final List<PageUpdate.Fill> fills = new ArrayList<>();
    private final @Nullable PaperTrading paper;
    private SniperEvent.@Nullable Fill unpriced;
    private SniperEvent.@Nullable Mark mark;
    private SniperEvent.@Nullable Position end;
    private @Nullable Long onPoolSince;

    PositionState(@Nullable PaperTrading paper) {
        this.paper = paper;
    }

    /** A fill names no market cap, so it waits for the mark or the end that follows it. */
    void filled(SniperEvent.Fill fill) {
        if (fill.real()) {
            for (int i = fills.size() - 1; i >= 0; i--) {
                if (!fills.get(i).real() && fills.get(i).side().equals(fill.side())) {
                    fills.remove(i);
                    break;
                }
            }
        }
        unpriced = fill;
        noteVenue(fill.venue(), fill);
    }

    void marked(SniperEvent.Mark next) {
        mark = next;
        noteVenue(next.venue(), next);
        priceFill(next.marketCapUsd());
    }

    /** @param cap the coin's market cap by price; null if only marks have told of it lately */
    void ended(SniperEvent.Position position, @Nullable Double cap) {
        end = position;
        priceFill(cap != null ? cap : capImpliedBySale());
    }

    /** Null until there is a mark or an end. */
    PageUpdate.@Nullable Position describe(long[] series) {
        if (end != null) {
            return new PageUpdate.Position(
                    end.decidedAt().toEpochMilli(),
                    end.time().toEpochMilli(),
                    end.ending(),
                    end.amounts().received() - end.profit(),
                    end.profit(),
                    0,
                    fills.stream().anyMatch(PageUpdate.Fill::real),
                    onPoolSince,
                    List.of(),
                    List.copyOf(fills),
                    series);
        }
        if (mark == null) {
            return null;
        }
        return new PageUpdate.Position(
                mark.decidedAt().toEpochMilli(),
                mark.time().toEpochMilli(),
                null,
                mark.amounts().received() + mark.worth() - mark.profit(),
                mark.profit(),
                (double) mark.tokensHeld() / Math.max(1, mark.amounts().tokens()),
                mark.real(),
                onPoolSince,
                paper == null ? List.of() : ExitDistances.of(paper, mark),
                List.copyOf(fills),
                series);
    }

    private void noteVenue(String venue, SniperEvent event) {
        if (onPoolSince == null && venue.equals("pumpswap")) {
            onPoolSince = event.time().toEpochMilli();
        }
    }

    /** The last mark may be from before the jump that caused the sale, so it is scaled to what each token brought. */
    private double capImpliedBySale() {
        if (mark == null || unpriced == null || mark.worth() == 0 || unpriced.tokens() == 0) {
            return mark == null ? 0 : mark.marketCapUsd();
        }
        return mark.marketCapUsd() * unpriced.lamports() / unpriced.tokens() * mark.tokensHeld() / mark.worth();
    }

    private void priceFill(double cap) {
        if (unpriced != null) {
            if (fills.size() == MAX_FILLS) {
                fills.remove(1);
            }
            fills.add(new PageUpdate.Fill(
                    unpriced.time().toEpochMilli(),
                    (long) cap,
                    unpriced.side(),
                    unpriced.venue(),
                    unpriced.lamports(),
                    unpriced.real()));
            unpriced = null;
        }
    }
}
