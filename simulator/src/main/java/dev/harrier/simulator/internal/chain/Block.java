package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import dev.harrier.core.solana.Address;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A finished slot.
 *
 * @param updates its transactions, and the last write to each account
 */
public record Block(
        long slot, long parent, long height, Address hash, Address parentHash, Instant time, List<Update> updates) {

    public List<Update> transactions() {
        return updates.stream()
                .filter(update -> update.message().hasTransaction())
                .toList();
    }

    public List<Update> accounts() {
        return updates.stream().filter(update -> update.message().hasAccount()).toList();
    }

    /** Drops each account write that a later one replaced. */
    static List<Update> settle(List<Update> updates) {
        Set<ByteString> written = new HashSet<>();
        Deque<Update> kept = new ArrayDeque<>();
        for (int i = updates.size() - 1; i >= 0; i--) {
            Update update = updates.get(i);
            if (!update.message().hasAccount() || written.add(update.account().getPubkey())) {
                kept.addFirst(update);
            }
        }
        return List.copyOf(kept);
    }
}
