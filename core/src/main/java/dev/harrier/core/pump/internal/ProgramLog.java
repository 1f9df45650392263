package dev.harrier.core.pump.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Span;
import java.util.Base64;

/**
 * Follows a transaction's log a line at a time. Any program can print an event's bytes, so a line counts only while
 * one program is on top of the invoke stack. The runtime prefixes all that programs print, so they cannot fake its lines.
 */
final class ProgramLog {
    enum Line {
        EVENT,
        /** Shorter lines may follow, but with the stack unknown they cannot be attributed. */
        TRUNCATED,
        OTHER
    }

    private static final byte[] PROGRAM = ascii("Program ");
    private static final byte[] DATA = ascii("Program data: ");
    private static final byte[] TRUNCATED = ascii("Log truncated");
    private static final byte[] INVOKE = ascii(" invoke [");
    private static final byte[] SUCCESS = ascii(" success");
    private static final byte[] FAILED = ascii(" failed");

    private final byte[] program;
    private final Span event = new Span();
    /** A bit for each level of the stack, the top lowest: set where that program runs. The runtime allows few levels. */
    private long stack;

    ProgramLog(Address program) {
        this.program = ascii(program + " ");
    }

    void reset() {
        stack = 0;
    }

    Line read(Span line) {
        if (line.startsWith(DATA)) {
            return (stack & 1) == 1 ? decode(line.skip(DATA.length)) : Line.OTHER;
        }
        if (line.startsWith(PROGRAM)) {
            follow(line.skip(PROGRAM.length));
            return Line.OTHER;
        }
        return line.startsWith(TRUNCATED) ? Line.TRUNCATED : Line.OTHER;
    }

    /** The bytes of the last {@link Line#EVENT}. */
    Span event() {
        return event;
    }

    private void follow(Span line) {
        int end = 0;
        while (end < line.length() && line.get(end) != ' ') {
            if (line.get(end++) == ':') {
                return; // "log:", "return:" and the like are followed by the program's own words
            }
        }
        if (line.matches(end, INVOKE)) {
            stack = stack << 1 | (line.startsWith(program) ? 1 : 0);
        } else if (line.matches(end, SUCCESS) || line.matches(end, FAILED)) {
            stack >>>= 1;
        }
    }

    private Line decode(Span base64) {
        try {
            byte[] bytes = Base64.getDecoder().decode(base64.toBytes());
            event.set(bytes, 0, bytes.length);
            return Line.EVENT;
        } catch (IllegalArgumentException e) {
            throw new MalformedDataException("an event in the log is not base64");
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
