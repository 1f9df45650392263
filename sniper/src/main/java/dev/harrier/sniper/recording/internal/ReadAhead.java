package dev.harrier.sniper.recording.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream a little ahead, on a thread of its own. Inflating a recording is over a third of the work of replaying
 * it. A failure is thrown in its place, after all that came before it. For one reader.
 */
final class ReadAhead extends InputStream {
    private static final int CHUNK = 128 << 10;
    private static final long PATIENCE_MILLIS = 200;

    /** @param length -1 at the end */
    private record Chunk(byte[] bytes, int length, @Nullable IOException failure) {}

    private final InputStream source;
    private final BlockingQueue<Chunk> ready = new ArrayBlockingQueue<>(8);
    private final Thread thread = new Thread(this::fetch, "harrier-read-ahead");
    private Chunk current = new Chunk(new byte[0], 0, null);
    private int position;

    ReadAhead(InputStream source) {
        this.source = source;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (position == current.length()) {
            try {
                current = ready.take();
                position = 0;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
        if (current.failure() != null) {
            throw current.failure();
        }
        if (current.length() < 0) {
            return -1;
        }
        int count = Math.min(length, current.length() - position);
        System.arraycopy(current.bytes(), position, into, offset, count);
        position += count;
        return count;
    }

    /** The thread closes the source, once it is out of any read. */
    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(PATIENCE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void fetch() {
        try (source) {
            Chunk chunk;
            do {
                chunk = next();
                ready.put(chunk);
            } while (chunk.length() >= 0);
        } catch (InterruptedException | IOException closed) {
            // The reader has had all that it wanted.
        }
    }

    private Chunk next() {
        byte[] bytes = new byte[CHUNK];
        try {
            return new Chunk(bytes, source.read(bytes), null);
        } catch (IOException e) {
            return new Chunk(bytes, -1, e);
        }
    }
}
