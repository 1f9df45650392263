package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import com.google.protobuf.Timestamp;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccount;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransaction;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The chain as one node sees it. Its monitor is the simulator's one big lock: whoever needs several calls to agree
 * holds it across them, and listeners are called under it.
 */
public final class Ledger {
    /** About where mainnet stood in December 2026. */
    public static final long FIRST_SLOT = 486_000_000;

    public static final int BLOCKHASH_LIFE = 150;

    private static final long SKIPPED_SLOTS = 21_900_000;
    private static final int MIN_HISTORY_SLOTS = 300;
    private static final int MAX_HISTORY_UPDATES = 20_000;
    private static final int MAX_SLOT_UPDATES = 10_000;
    private static final int MAX_ACCOUNTS = 30_000;
    private static final long DEFAULT_BALANCE = 100_000_000_000L;

    public interface Listener {
        /** A transaction or an account write, in the slot under way. */
        void processed(Update update);

        /** The slot has finished, and {@code next} is under way. */
        void finished(Block block, long next);
    }

    private final Clock clock;
    private final Random random;
    private final int replaySlots;
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Deque<Block> history = new ArrayDeque<>();
    private final Deque<Address> blockhashes = new ArrayDeque<>();
    private final List<Update> open = new ArrayList<>();
    private final Map<ByteString, SubscribeUpdateAccountInfo> accounts = LruMaps.map(MAX_ACCOUNTS);
    private final Map<ByteString, SubscribeUpdateAccountInfo> permanent = new HashMap<>();
    private final Map<Address, Long> balances = LruMaps.map(MAX_ACCOUNTS);
    private long slot = FIRST_SLOT;
    private long forgottenUpTo;
    private int historyUpdates;
    private int transactionCount;
    private long writeVersion;

    public Ledger(long seed, Clock clock, int replaySlots) {
        this.clock = clock;
        this.random = new Random(seed);
        this.replaySlots = replaySlots;
        remember(new Block(
                slot - 1, slot - 2, slot - SKIPPED_SLOTS, Keys.random(random), Keys.random(random), now(), List.of()));
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    public void forget(Listener listener) {
        listeners.remove(listener);
    }

    /** Once this returns, no update is on its way to any listener. */
    public synchronized void forgetAll() {
        listeners.clear();
    }

    public Instant now() {
        return clock.instant();
    }

    /** An empty update with its {@code created_at} set. */
    public static SubscribeUpdate.Builder stamped(Instant time) {
        return SubscribeUpdate.newBuilder()
                .setCreatedAt(
                        Timestamp.newBuilder().setSeconds(time.getEpochSecond()).setNanos(time.getNano()));
    }

    /** The slot under way. */
    public synchronized long slot() {
        return slot;
    }

    public synchronized Block lastBlock() {
        return history.getLast();
    }

    /** Recent blocks, oldest first. */
    public synchronized List<Block> history() {
        return List.copyOf(history);
    }

    /** What has happened in the slot under way. */
    public synchronized List<Update> open() {
        return List.copyOf(open);
    }

    /** The oldest slot that can be replayed, or none if replay is off. */
    public synchronized OptionalLong firstReplayable() {
        return replaySlots == 0
                ? OptionalLong.empty()
                : OptionalLong.of(Math.max(slot - replaySlots, forgottenUpTo + 1));
    }

    public synchronized boolean isRecent(Address blockhash) {
        return blockhashes.contains(blockhash);
    }

    public synchronized long balance(Address wallet) {
        return balances.getOrDefault(wallet, DEFAULT_BALANCE);
    }

    public synchronized void setBalance(Address wallet, long lamports) {
        balances.put(wallet, lamports);
    }

    public synchronized @Nullable SubscribeUpdateAccountInfo account(Address address) {
        ByteString key = Keys.bytes(address);
        SubscribeUpdateAccountInfo account = accounts.getOrDefault(key, permanent.get(key));
        long lamports = balances.getOrDefault(address, 0L);
        return account == null && lamports != 0 ? account(address, Programs.SYSTEM, lamports, new byte[0]) : account;
    }

    public static SubscribeUpdateAccountInfo account(Address address, Address owner, long lamports, byte[] data) {
        return SubscribeUpdateAccountInfo.newBuilder()
                .setPubkey(Keys.bytes(address))
                .setOwner(Keys.bytes(owner))
                .setLamports(lamports)
                .setRentEpoch(-1)
                .setData(ByteString.copyFrom(data))
                .build();
    }

    /** Adds an account that is never forgotten. */
    public synchronized void install(SubscribeUpdateAccountInfo account) {
        permanent.put(account.getPubkey(), account);
    }

    /** Changes an account without telling any stream. */
    public synchronized void store(SubscribeUpdateAccountInfo account) {
        accounts.put(account.getPubkey(), account);
    }

    /** Adds a transaction to the slot under way, followed by the accounts that it wrote. */
    public synchronized void execute(
            SubscribeUpdateTransactionInfo.Builder transaction, List<SubscribeUpdateAccountInfo> writes) {
        Instant time = now();
        append(stamped(time)
                .setTransaction(SubscribeUpdateTransaction.newBuilder()
                        .setSlot(slot)
                        .setTransaction(transaction.setIndex(transactionCount)))
                .build());
        for (SubscribeUpdateAccountInfo write : writes) {
            append(stamped(time)
                    .setAccount(SubscribeUpdateAccount.newBuilder()
                            .setSlot(slot)
                            .setAccount(write.toBuilder()
                                    .setWriteVersion(++writeVersion)
                                    .setTxnSignature(transaction.getSignature())))
                    .build());
        }
        finishIfFull();
    }

    /** Adds an update from elsewhere, unchanged. If it is from a later slot, the ledger first skips to that one. */
    public synchronized Update include(SubscribeUpdate foreign) {
        long its = Math.max(
                foreign.getTransaction().getSlot(), foreign.getAccount().getSlot());
        if (its > slot) {
            finish(its);
        }
        Update update = append(
                foreign.getFiltersCount() == 0
                        ? foreign
                        : foreign.toBuilder().clearFilters().build());
        finishIfFull();
        return update;
    }

    public synchronized void nextSlot() {
        finish(slot + 1);
    }

    private Update append(SubscribeUpdate message) {
        Update update = new Update(message);
        if (message.hasAccount()) {
            store(update.account());
        } else {
            transactionCount++;
        }
        open.add(update);
        listeners.forEach(listener -> listener.processed(update));
        return update;
    }

    private void finishIfFull() {
        if (open.size() >= MAX_SLOT_UPDATES) {
            nextSlot();
        }
    }

    private void finish(long next) {
        Block parent = lastBlock();
        Block block = new Block(
                slot,
                parent.slot(),
                parent.height() + 1,
                Keys.random(random),
                parent.hash(),
                now(),
                Block.settle(open));
        remember(block);
        open.clear();
        transactionCount = 0;
        slot = next;
        listeners.forEach(listener -> listener.finished(block, next));
    }

    private void remember(Block block) {
        blockhashes.add(block.hash());
        if (blockhashes.size() > BLOCKHASH_LIFE) {
            blockhashes.remove();
        }
        history.add(block);
        historyUpdates += block.updates().size();
        while (history.size() > Math.max(replaySlots, MIN_HISTORY_SLOTS) || historyUpdates > MAX_HISTORY_UPDATES) {
            Block oldest = history.remove();
            historyUpdates -= oldest.updates().size();
            forgottenUpTo = oldest.slot();
        }
    }
}
