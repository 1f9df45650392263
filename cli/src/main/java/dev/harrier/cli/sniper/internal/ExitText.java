package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Durations;
import dev.harrier.sniper.PaperTrading;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says when positions are sold. */
public final class ExitText {
    private ExitText() {}

    /** Such as "sells at +50%, at -25% or after 5 min". */
    public static String of(PaperTrading paper) {
        List<String> exits = new ArrayList<>();
        paper.ladder().forEach(rung -> exits.add(percent(rung.share()) + " of it at +" + percent(rung.gain())));
        Optional.ofNullable(paper.takeProfit()).ifPresent(gain -> exits.add("at +" + percent(gain)));
        Optional.ofNullable(paper.stopLoss()).ifPresent(loss -> exits.add("at -" + percent(loss)));
        BigDecimal start = paper.trailingStart();
        Optional.ofNullable(paper.trailingStop())
                .ifPresent(fall -> exits.add(
                        percent(fall) + " below the peak" + (start == null ? "" : " once that is +" + percent(start))));
        Optional.ofNullable(paper.maxHold()).ifPresent(time -> exits.add("after " + Durations.format(time)));
        if (paper.sellOnCreatorSell()) {
            exits.add("when the creator sells");
        }
        if (paper.sellAtGraduation()) {
            exits.add("at graduation");
        }
        if (exits.isEmpty()) {
            return "never sells";
        }
        String last = exits.remove(exits.size() - 1);
        return "sells " + (exits.isEmpty() ? "" : String.join(", ", exits) + " or ") + last;
    }

    private static String percent(BigDecimal share) {
        return share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
