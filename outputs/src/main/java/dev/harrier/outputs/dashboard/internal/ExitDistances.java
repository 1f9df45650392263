package dev.harrier.outputs.dashboard.internal;

import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How far an open position is from each of its exits. */
final class ExitDistances {
    private ExitDistances() {}

    static List<PageUpdate.Exit> of(PaperTrading paper, SniperEvent.Mark mark) {
        List<PageUpdate.Exit> exits = new ArrayList<>();
        BigDecimal loss = paper.stopLoss();
        if (loss != null) {
            exits.add(atGain("stop-loss", -loss.doubleValue(), mark));
        }
        BigDecimal fall = paper.trailingStop();
        if (fall != null) {
            BigDecimal start = paper.trailingStart();
            exits.add(
                    start != null && mark.peakGain() < start.doubleValue()
                            ? atGain("trailing-start", start.doubleValue(), mark)
                            : atGain("trailing-stop", (1 + mark.peakGain()) * (1 - fall.doubleValue()) - 1, mark));
        }
        long bought = mark.amounts().tokens();
        BigDecimal share = BigDecimal.ZERO;
        for (PaperTrading.Rung rung : paper.ladder()) {
            share = share.add(rung.share());
            if (share.multiply(BigDecimal.valueOf(bought)).longValue() > bought - mark.tokensHeld()) {
                exits.add(atGain("ladder", rung.gain().doubleValue(), mark));
                break;
            }
        }
        BigDecimal gain = paper.takeProfit();
        if (gain != null) {
            exits.add(atGain("take-profit", gain.doubleValue(), mark));
        }
        Duration hold = paper.maxHold();
        if (hold != null) {
            exits.add(new PageUpdate.Exit(
                    "max-hold", null, mark.enteredAt().plus(hold).toEpochMilli()));
        }
        if (paper.sellOnCreatorSell()) {
            exits.add(new PageUpdate.Exit("creator-sold", null, null));
        }
        if (paper.sellAtGraduation()) {
            exits.add(new PageUpdate.Exit("graduation", null, null));
        }
        return exits;
    }

    /** No rise takes a worthless position anywhere, so it has no distance. */
    private static PageUpdate.Exit atGain(String name, double gain, SniperEvent.Mark mark) {
        return new PageUpdate.Exit(name, mark.gain() <= -1 ? null : (1 + gain) / (1 + mark.gain()) - 1, null);
    }
}
