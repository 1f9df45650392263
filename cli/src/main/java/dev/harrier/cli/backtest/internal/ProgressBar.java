package dev.harrier.cli.backtest.internal;

import dev.harrier.cli.internal.Amounts;
import dev.harrier.cli.internal.Columns;
import dev.harrier.cli.internal.LineWriter;

/** How much of a file has been played, on one line of a terminal. Elsewhere it shows nothing. One thread. */
final class ProgressBar {
    private static final int WIDTH = 30;
    private static final String ERASE_LINE = "\r\u001b[K";

    private final LineWriter terminal;
    private final long size;
    private long shownPercent;

    /** @param size in bytes; 0 if it is unknown */
    ProgressBar(LineWriter terminal, long size) {
        this.terminal = terminal;
        this.size = size;
    }

    void advance(long position) {
        long percent = size > 0 && terminal.isTerminal() ? Math.min(100, 100 * position / size) : 0;
        if (percent > shownPercent) {
            shownPercent = percent;
            terminal.print(
                    ERASE_LINE + Columns.bar(percent / 100.0, WIDTH) + " " + percent + "% of " + Amounts.bytes(size));
        }
    }

    void erase() {
        if (shownPercent > 0) {
            terminal.print(ERASE_LINE);
            shownPercent = 0;
        }
    }
}
