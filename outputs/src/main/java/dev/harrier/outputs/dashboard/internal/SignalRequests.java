package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Signals;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The coins whose signals the dashboard wants, and the sniper's answers. Only the sniper's loop can work them out. */
final class SignalRequests {
    /** At each of the sniper's ticks. It bounds how long a trade can wait behind this work. */
    private static final int ANSWERED_AT_ONCE = 32;

    private record Answer(Address mint, Signals signals) {}

    private final Queue<Address> asked = new ConcurrentLinkedQueue<>();
    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();

    /** Begins another round, if the last is over. */
    void ask(Supplier<List<Address>> mints) {
        if (asked.isEmpty()) {
            asked.addAll(mints.get());
        }
    }

    void cancel() {
        asked.clear();
    }

    /** On the sniper's loop. */
    void answer(Function<Address, @Nullable Signals> market) {
        Address mint;
        for (int i = 0; i < ANSWERED_AT_ONCE && (mint = asked.poll()) != null; i++) {
            Signals signals = market.apply(mint);
            if (signals != null) {
                answers.add(new Answer(mint, signals));
            }
        }
    }

    void drain(BiConsumer<Address, Signals> into) {
        for (Answer answer; (answer = answers.poll()) != null; ) {
            into.accept(answer.mint(), answer.signals());
        }
    }
}
