package dev.harrier.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An output stream in UTF-8, written at once and in whole lines. After its first failure it writes nothing. */
public final class LineWriter {
    private final OutputStream stream;
    private final boolean terminal;
    private final Style style;
    private final Consumer<IOException> onFailure;
    private final ReentrantLock writing = new ReentrantLock();
    private @Nullable StdoutPipe pipe;
    private boolean broken;

    LineWriter(OutputStream stream, boolean terminal, boolean colour, Consumer<IOException> onFailure) {
        this.stream = stream;
        this.terminal = terminal;
        this.style = new Style(terminal && colour);
        this.onFailure = onFailure;
    }

    public boolean isTerminal() {
        return terminal;
    }

    public Style style() {
        return style;
    }

    public void line(String text) {
        print(text.concat("\n"));
    }

    /** A table after a blank line and its title; nothing if it has no rows. */
    public void table(String title, List<String> heads, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            line("\n" + style.dim(title));
            Columns.table(Stream.concat(Stream.of(heads), rows.stream()).toList())
                    .forEach(this::line);
        }
    }

    public void print(String text) {
        write(text.getBytes(UTF_8));
    }

    /** Blocks while the reader is not reading. */
    public void write(byte[] bytes) {
        write(bytes, bytes.length);
    }

    public void write(byte[] bytes, int length) {
        writing.lock();
        try {
            if (pipe != null) {
                pipe.written(length);
            }
            if (!broken) {
                stream.write(bytes, 0, length);
                stream.flush();
            }
        } catch (IOException e) {
            broken = true;
            onFailure.accept(e);
        } finally {
            writing.unlock();
        }
    }

    /** Writes only if that cannot block, and returns whether it did. */
    public boolean tryWrite(byte[] bytes, int length) {
        if (pipe == null || !writing.tryLock()) {
            return false;
        }
        try {
            boolean fits = pipe.hasRoomFor(length);
            if (fits) {
                write(bytes, length);
            }
            return fits;
        } finally {
            writing.unlock();
        }
    }

    /** Call it before the first write. */
    void watchStdoutPipe() {
        pipe = StdoutPipe.find();
    }
}
