package dev.harrier.fuzz;

import com.sun.management.ThreadMXBean;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.core.solana.internal.MalformedDataException;
import java.io.IOException;
import java.lang.management.ManagementFactory;

/** A parser under test. Whatever its input, only its declared exception escapes, and it allocates in proportion. */
enum FuzzTarget {
    WALK(MalformedDataException.class, Parsers::walk),
    TRANSACTION(MalformedDataException.class, Parsers::transaction),
    EVENT(MalformedDataException.class, Parsers::event),
    ACCOUNT(MalformedDataException.class, Parsers::account),
    LOG(MalformedDataException.class, Parsers::log),
    BASE58(MalformedDataException.class, Parsers::base58),
    DOTENV(CommandFailure.class, Parsers::dotEnv),
    RECORDING(IOException.class, Parsers::recording),
    DECODE(CommandFailure.class, Parsers::decode);

    interface Parser {
        void parse(byte[] input) throws IOException;
    }

    /** Garbage counts too, so these are generous. A length field that is believed asks for far more. */
    private static final long ALLOWANCE = 48 << 20;

    private static final long ALLOWANCE_PER_BYTE = 2_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Class<? extends Exception> declared;

    @SuppressWarnings("ImmutableEnumChecker") // each is a static method
    private final Parser parser;

    FuzzTarget(Class<? extends Exception> declared, Parser parser) {
        this.declared = declared;
        this.parser = parser;
    }

    /** Returns whether the input was taken. */
    boolean check(byte[] input) {
        boolean taken = parse(input);
        if (allocatedBy(input) > ALLOWANCE + ALLOWANCE_PER_BYTE * input.length) {
            throw new AssertionError(
                    input.length + " bytes of input led to " + allocatedBy(input) + " being allocated");
        }
        return taken;
    }

    /** On a second pass, when no class is left to load. */
    private long allocatedBy(byte[] input) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        parse(input);
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private boolean parse(byte[] input) {
        try {
            parser.parse(input);
            return true;
        } catch (IOException | RuntimeException e) {
            if (!declared.isInstance(e)) {
                throw new AssertionError("undeclared " + e, e);
            }
            return false;
        }
    }
}
