package dev.harrier.sniper.backtest.internal;

import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.recording.internal.Entry;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.RecordingReader;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * What some plans came to on one recording.
 *
 * @param began in epoch milliseconds, as is {@code ended}
 * @param gaps how often the recorded run missed slots
 * @param feeSchedule whether the recording has Pump.fun's fees. If not, the standard 1.25% was charged
 */
public record Backtest(
        long began, long ended, long gaps, boolean simulated, boolean feeSchedule, List<Outcome> outcomes) {

    /** Tries all the plans in one pass. It stops early once {@code wanted} is false. */
    public static Backtest run(RecordingReader recording, List<Plan> plans, BooleanSupplier wanted) throws IOException {
        Header header = recording.header();
        PaperMarket market = new PaperMarket(header);
        List<PaperTrader> traders = plans.stream()
                .map(plan -> new PaperTrader(header, plan, market))
                .toList();
        long now = header.at();
        long gaps = 0;
        for (Entry entry = recording.next(); entry != null && wanted.getAsBoolean(); entry = recording.next()) {
            now = Math.max(now, entry.at());
            gaps += entry.input() instanceof Input.Gap ? 1 : 0;
            step(entry, now, market, traders);
        }
        return new Backtest(
                header.at(),
                now,
                gaps,
                recording.isSimulated(),
                market.hasFeeSchedule(),
                traders.stream().map(PaperTrader::finish).toList());
    }

    private static void step(Entry entry, long now, PaperMarket market, List<PaperTrader> traders) {
        for (Listing gone = market.delistOne(now); gone != null; gone = market.delistOne(now)) {
            for (PaperTrader trader : traders) {
                trader.delisted(gone);
            }
        }
        long slot = market.slotAfter(entry.input());
        for (PaperTrader trader : traders) {
            trader.before(now, slot);
        }
        List<Listing> moved = market.take(now, entry.input());
        for (PaperTrader trader : traders) {
            trader.after(entry, moved);
        }
    }
}
