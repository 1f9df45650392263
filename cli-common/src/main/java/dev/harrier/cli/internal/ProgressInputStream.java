package dev.harrier.cli.internal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/** A stream that shows how much of it has been read, as a bar on a terminal. A quick read shows nothing. */
public final class ProgressInputStream extends FilterInputStream {
    private static final long INITIAL_DELAY_NANOS = 500_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int WIDTH = 30;
    private static final String ERASE_LINE = "\r\u001b[K";

    private final LineWriter terminal;
    private final long size;
    private final LongSupplier nanos;
    private long nextDrawing;
    private long read;
    private boolean drawn;

    public ProgressInputStream(InputStream in, long size, LineWriter terminal, LongSupplier nanos) {
        super(in);
        this.terminal = terminal;
        this.size = size;
        this.nanos = nanos;
        this.nextDrawing = nanos.getAsLong() + INITIAL_DELAY_NANOS;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        read += Math.max(0, count);
        long now = nanos.getAsLong();
        if (terminal.isTerminal() && size > 0 && now - nextDrawing >= 0) {
            double share = Math.min(1, (double) read / size);
            terminal.print(ERASE_LINE + Columns.bar(share, WIDTH) + " " + Math.round(share * 100) + "% of "
                    + Amounts.bytes(size));
            nextDrawing = now + REDRAW_NANOS;
            drawn = true;
        }
        return count;
    }

    @Override
    public synchronized void close() throws IOException {
        if (drawn) {
            terminal.print(ERASE_LINE);
            drawn = false;
        }
        in.close();
    }
}
