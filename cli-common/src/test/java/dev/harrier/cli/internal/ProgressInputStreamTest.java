package dev.harrier.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressInputStreamTest {
    private static String shown(boolean terminal, long millisPerRead) throws IOException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        AtomicLong nanos = new AtomicLong();
        LineWriter lines = new LineWriter(screen, terminal, false, failure -> {});
        try (InputStream in = new ProgressInputStream(
                new ByteArrayInputStream(new byte[400]),
                400,
                lines,
                () -> nanos.addAndGet(millisPerRead * 1_000_000))) {
            while (in.read(new byte[100], 0, 100) > 0) {}
        }
        return screen.toString(UTF_8);
    }

    @Test
    void aLongReadShowsABarOnATerminalAndErasesIt() throws IOException {
        assertThat(shown(true, 1_000))
                .containsSubsequence("25%", "50%", "75%", "100%")
                .endsWith("\r\u001b[K");
    }

    @Test
    void aQuickReadOrAPipeShowsNothing() throws IOException {
        assertThat(shown(true, 1) + shown(false, 1_000)).isEmpty();
    }
}
