package dev.harrier.cli.subscribe.internal;

import dev.harrier.cli.internal.LineWriter;
import dev.harrier.transport.internal.Printable;
import java.util.concurrent.CompletableFuture;

/** Prints results, one a line, until there are enough. It blocks while stdout is not read, and so holds the stream back. */
final class Results {
    private final LineWriter out;
    private final CompletableFuture<Boolean> enough = new CompletableFuture<>();
    private long left;

    Results(LineWriter out, long count) {
        this.out = out;
        this.left = count;
    }

    CompletableFuture<?> enough() {
        return enough;
    }

    synchronized void print(String json) {
        if (left > 0) {
            out.line(oneLine(json));
            if (--left == 0) {
                enough.complete(true);
            }
        }
    }

    /** Drops the space between tokens, and escapes what a terminal would obey. Numbers keep the server's digits. */
    static String oneLine(String json) {
        StringBuilder line = new StringBuilder(json.length());
        boolean inString = false;
        boolean escaped = false;
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (inString || c > ' ') {
                line.append(c);
            }
            inString ^= c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
        }
        return Printable.json(line.toString());
    }
}
