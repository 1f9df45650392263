package dev.harrier.cli.internal;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Tells when a write to stdout cannot block. That is known only of a pipe on Linux, whose unread bytes can be counted. */
final class StdoutPipe {
    /** An empty pipe takes at least one page. */
    private static final int PAGE = 4_096;

    /** Enough for a buy and its {@code eligible} line. Short lines look at the pipe early, so that those need not. */
    private static final int RESERVE = 2_400;

    private final FileInputStream unread = new FileInputStream(FileDescriptor.out);
    /** What is left of that page since the pipe was last seen empty. */
    private int room;

    private StdoutPipe() {}

    /** Null if stdout is anything else, or if stderr could fill the same pipe. */
    static @Nullable StdoutPipe find() {
        try {
            Path out = Files.readSymbolicLink(Path.of("/proc/self/fd/1"));
            return out.toString().startsWith("pipe:") && !out.equals(Files.readSymbolicLink(Path.of("/proc/self/fd/2")))
                    ? new StdoutPipe()
                    : null;
        } catch (IOException | UnsupportedOperationException e) {
            return null;
        }
    }

    boolean hasRoomFor(int bytes) {
        try {
            if (room < (bytes < RESERVE / 2 ? bytes + RESERVE : bytes) && unread.available() == 0) {
                room = PAGE;
            }
            return room >= bytes;
        } catch (IOException e) {
            return false;
        }
    }

    void written(int bytes) {
        room = Math.max(0, room - bytes);
    }
}
