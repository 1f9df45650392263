package dev.harrier.cli.subscribe.internal;

import dev.harrier.cli.internal.ConnectionNotices;
import dev.harrier.cli.internal.Console;
import dev.harrier.streams.subscribe.internal.JsonSubscription;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Printable;
import java.util.concurrent.CompletableFuture;

/** Prints results, one a line, until there are enough. It blocks while stdout is not read, and so holds the stream back. */
final class ResultPrinter implements JsonSubscription.Listener {
    private final Console console;
    private final String host;
    private final CompletableFuture<Boolean> enough = new CompletableFuture<>();
    private long left;

    ResultPrinter(Console console, String host, long count) {
        this.console = console;
        this.host = host;
        this.left = count;
    }

    CompletableFuture<?> enough() {
        return enough;
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        if (status.state() != ConnectionStatus.State.FAILED) { // that is the command's error
            ConnectionNotices.print(console, host, status.state(), status.cause(), status.delay());
        }
    }

    @Override
    public void onWarning(String warning) {
        console.warn(warning);
    }

    @Override
    public synchronized void onResult(String json) {
        if (left > 0) {
            console.out().line(oneLine(json));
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
