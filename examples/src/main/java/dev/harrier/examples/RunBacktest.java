package dev.harrier.examples;

import dev.harrier.sniper.Filter.Verdict;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.Sniper;
import dev.harrier.sniper.SniperEvent;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Logger;

/** Tries a filter and exits on a recording, and logs each position. Takes the recording. */
final class RunBacktest {
    private static final Logger log = Logger.getLogger("backtest");

    private RunBacktest() {}

    public static void main(String[] args) throws Exception {
        Path recording = Path.of(args[0]);
        List<SniperEvent.Position> positions = Sniper.builder()
                .collectionWindow(Duration.ZERO)
                .filter(coin -> coin.launch().symbol().length() <= 8 ? Verdict.PASS : Verdict.SKIP)
                .paper(PaperTrading.DEFAULT.withTakeProfit(BigDecimal.ONE).withMaxHold(Duration.ofMinutes(2)))
                .backtest(recording);
        positions.forEach(position -> log.info(position.symbol() + " " + position.ending() + " " + position.profit()));
    }
}
