package dev.harrier.launchblitz.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines without changing a byte of them. Line endings and a byte-order mark are not part of a line. */
final class RequestLines {
    private static final int MAX_LINE_BYTES = 16 << 20;

    private final InputStream in;
    private long number;

    RequestLines(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Of the line that was read last, from 1. */
    long number() {
        return number;
    }

    /**
     * Null at the end of the stream.
     *
     * @throws IllegalArgumentException for a line that is too long or is not UTF-8; the next one can still be read
     */
    @Nullable
    String next() throws IOException {
        int next = in.read();
        if (next < 0) {
            return null;
        }
        number++;
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (; next >= 0 && next != '\n'; next = in.read()) {
            if (line.size() <= MAX_LINE_BYTES) {
                line.write(next);
            }
        }
        if (line.size() > MAX_LINE_BYTES) {
            throw new IllegalArgumentException("it is longer than " + (MAX_LINE_BYTES >> 20) + " MiB");
        }
        try {
            String text = UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(line.toByteArray()))
                    .toString();
            if (text.indexOf(0) >= 0) {
                throw new CharacterCodingException(); // UTF-16, whose ASCII passes for UTF-8
            }
            return text.replaceAll("\\A\\x{feff}+|(?<!\r)\r++\\z", "");
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("it is not JSON in UTF-8");
        }
    }
}
