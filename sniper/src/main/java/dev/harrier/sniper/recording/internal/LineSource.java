package dev.harrier.sniper.recording.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;

/** The lines of a stream that may be compressed, and may stop short. A line is valid until the next. One thread. */
final class LineSource implements Closeable {
    /** A header with two of the longest creator lists fits. */
    static final int LONGEST_LINE = 10 << 20;

    private static final int CHUNK = 64 << 10;

    /** Notes how well the stream was compressed so far. */
    private final class Gunzip extends GZIPInputStream {
        Gunzip(InputStream compressed) throws IOException {
            super(compressed, CHUNK);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = super.read(into, offset, length);
            if (inf.getBytesWritten() > 0) {
                storedPerByte = (double) inf.getBytesRead() / inf.getBytesWritten();
            }
            return count;
        }
    }

    private final InputStream in;
    /** Written by the thread that reads ahead. */
    private volatile double storedPerByte = 1;

    private long passed;
    private byte[] buffer = new byte[2 * CHUNK];
    private int start;
    private int end;
    private int filled;
    private long number;
    private boolean drained;
    private boolean unterminated;

    /** Gzip is known by its first bytes, whatever the file is called. */
    LineSource(InputStream raw) throws IOException {
        PushbackInputStream peeking = new PushbackInputStream(raw, 2);
        byte[] magic = peeking.readNBytes(2);
        peeking.unread(magic);
        if (HexFormat.of().formatHex(magic).matches("fffe|feff")) {
            throw new IOException("it has been saved as UTF-16. Save it as UTF-8");
        }
        boolean compressed = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        in = compressed ? gunzip(peeking) : peeking;
        end = -1;
    }

    private InputStream gunzip(InputStream compressed) throws IOException {
        try {
            return new ReadAhead(new Gunzip(compressed));
        } catch (EOFException e) {
            compressed.close();
            return InputStream.nullInputStream();
        }
    }

    /** Moves to the next line that is not blank, and returns false if there is none. */
    boolean next() throws IOException {
        do {
            number++;
            passed += end + 1 - start;
            start = end + 1;
            end = start;
            while (!findNewline()) {
                if (!fill()) {
                    unterminated = true;
                    end = Math.max(start, filled);
                    return !isBlank();
                }
            }
        } while (isBlank());
        return true;
    }

    byte[] bytes() {
        return buffer;
    }

    int offset() {
        return start;
    }

    int length() {
        return end - start;
    }

    /** From 1. */
    long number() {
        return number;
    }

    /** About how many of the stream's own bytes lie before this line. What was read ahead does not count. */
    long position() {
        return (long) (passed * storedPerByte);
    }

    /** Whether the stream stopped before this line's newline. */
    boolean isUnterminated() {
        return unterminated;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean findNewline() {
        byte[] bytes = buffer;
        int at = end;
        while (at < filled && bytes[at] != '\n') {
            at++;
        }
        end = at;
        return at < filled;
    }

    private boolean isBlank() {
        for (int i = start; i < end; i++) {
            if (buffer[i] != ' ' && buffer[i] != '\t' && buffer[i] != '\r') {
                return false;
            }
        }
        return true;
    }

    private boolean fill() throws IOException {
        if (drained) {
            return false;
        }
        if (length() > LONGEST_LINE) {
            throw new IOException("line " + number + " is longer than " + (LONGEST_LINE >> 20) + " MiB");
        }
        if (buffer.length - filled < CHUNK) {
            int needed = length() + CHUNK;
            byte[] target = needed <= buffer.length ? buffer : new byte[Math.min(2 * needed, LONGEST_LINE + CHUNK)];
            System.arraycopy(buffer, start, target, 0, length());
            buffer = target;
            filled = end = length();
            start = 0;
        }
        try {
            int read = in.read(buffer, filled, CHUNK);
            drained = read < 0;
            filled += Math.max(0, read);
        } catch (EOFException gzipStopsShort) {
            drained = true;
        }
        return !drained;
    }
}
