package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.Span;
import java.util.function.Consumer;

/**
 * Hands over the bytes of each event that one program emitted in a transaction. Each is emitted twice, as an inner
 * instruction and as a log line; logs get cut, so they are read only when there are no such instructions. One thread at
 * a time.
 */
public final class AnchorEvents {
    private final Address program;
    private final Consumer<Span> consumer;
    private final ProgramLog log;
    private final Span span = new Span();

    /** @param consumer gets a discriminator and its fields, which are valid only during the call */
    public AnchorEvents(Address program, Consumer<Span> consumer) {
        this.program = program;
        this.consumer = consumer;
        this.log = new ProgramLog(program);
    }

    /** Returns false if it had to rely on a log that was truncated, so that events may be missing. */
    public boolean read(ExecutedTransaction transaction) {
        boolean emitted = false;
        for (int i = 0; i < transaction.instructionCount(); i++) {
            if (transaction.isInner(i)
                    && transaction.runs(i, program)
                    && transaction.data(i, span).startsWith(Pump.EVENT_TAG)) {
                emitted = true;
                consumer.accept(span.skip(Pump.EVENT_TAG.length));
            }
        }
        return emitted || readLog(transaction);
    }

    private boolean readLog(ExecutedTransaction transaction) {
        log.reset();
        for (int i = 0; i < transaction.logCount(); i++) {
            switch (log.read(transaction.log(i, span))) {
                case EVENT -> consumer.accept(log.event());
                case TRUNCATED -> {
                    return false;
                }
                case OTHER -> {}
            }
        }
        return true;
    }
}
