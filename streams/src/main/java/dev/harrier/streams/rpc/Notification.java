package dev.harrier.streams.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.Address;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What subscriptions deliver. Lamports are unsigned. An {@code error} is null on success, and otherwise the node's own
 * JSON. Later releases may add components, so use accessors rather than record patterns.
 *
 * <p>Every kind belongs to the listener that got it, which may keep it or hand it to another thread. Harrier does not
 * touch its arrays or JSON trees again.
 */
public sealed interface Notification {
    /** The slot that it is about. */
    long slot();

    /**
     * An account has changed, or may have.
     *
     * @param data empty if the server parsed it
     * @param parsed what the server made of the data under {@link Encoding#JSON_PARSED}, or null
     * @param rentEpoch usually 2^64 - 1, which some providers round to beyond 64 bits
     */
    record Account(
            @Override long slot,
            Address address,
            long lamports,
            Address owner,
            boolean executable,
            BigInteger rentEpoch,
            byte[] data,
            @Nullable JsonNode parsed)
            implements Notification {}

    /** A transaction's log, which may have been truncated. */
    record Logs(
            @Override long slot, String signature, @Nullable JsonNode error, List<String> logs)
            implements Notification {}

    /** A transaction has reached the commitment; or, if {@code onlyReceived}, has merely reached the node. */
    record Signature(
            @Override long slot,
            boolean onlyReceived,
            @Nullable JsonNode error) implements Notification {}

    /** The node has begun a slot. */
    record Slot(@Override long slot, long parent, long root) implements Notification {}

    /**
     * A step in a slot's life.
     *
     * @param type such as {@code firstShredReceived}, {@code frozen} or {@code root}
     * @param details the whole notification, with what only some types have: {@code parent}, {@code stats}, {@code err}
     */
    record SlotUpdate(@Override long slot, String type, Instant time, JsonNode details) implements Notification {}

    /** The node has a new root. */
    record Root(@Override long slot) implements Notification {}

    /** A validator's vote, whose slot is the last of those voted for. */
    record Vote(
            @Override long slot,
            Address voteAccount,
            List<Long> slots,
            String hash,
            @Nullable Instant time,
            String signature)
            implements Notification {}

    /** A block, as the node wrote it; or null, with the error. */
    record Block(
            @Override long slot,
            @Nullable JsonNode error,
            @Nullable JsonNode block) implements Notification {}

    /**
     * A transaction, from Helius.
     *
     * @param index its place in the block, or -1 if the server does not say
     * @param transaction with {@code transaction} and {@code meta}, as the server wrote them
     */
    record Transaction(@Override long slot, String signature, long index, JsonNode transaction)
            implements Notification {}
}
