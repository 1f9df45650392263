package dev.harrier.sniper.feed.internal;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.streams.geyser.internal.GeyserStream;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccounts;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterBlocksMeta;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterSlots;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccount;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateBlockMeta;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Reconnecting;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;

/** A feed over Geyser gRPC. */
final class GeyserFeed implements Feed, GeyserStream.Listener {
    /** Curves come and go in bursts, and each change sends the whole list. */
    private static final Duration FILTER_DELAY = Duration.ofMillis(10);

    /** The newest block may be on a fork, or unknown to the node that simulates, so the blockhash is that of an earlier one. */
    private static final int BLOCKHASH_DEPTH = 5;

    private final Feeds feeds;
    private final FeedTracker tracker;
    private final LeanFallback lean;
    private final ForkTracker forks;
    private final GeyserStream stream;
    private final Set<Address> curves = new LinkedHashSet<>();
    private final Deque<SubscribeUpdateBlockMeta> blocks = new ArrayDeque<>();
    private boolean takesBlocks = true;
    private boolean takesPools = true;
    private boolean askedForPools;
    private boolean askedForAccounts;
    private boolean filtersDue;

    /** Write versions are one node's own, so each connection has a counter of its own. */
    private long writeCounter;

    GeyserFeed(Feeds feeds, FeedEndpoint endpoint, FeedTracker tracker) {
        this.feeds = feeds;
        this.tracker = tracker;
        this.lean = new LeanFallback(feeds, tracker.name, this::sendFilters);
        this.forks = new ForkTracker(this::dead);
        this.stream =
                new GeyserStream(feeds.loop(), new GeyserEndpoint(endpoint.url(), endpoint.token()), filters(), this);
    }

    private SubscribeRequest filters() {
        Commitment commitment = feeds.settings().commitment();
        boolean forked = commitment == Commitment.PROCESSED;
        SubscribeRequest.Builder request = SubscribeRequest.newBuilder()
                .setCommitment(CommitmentLevel.valueOf(commitment.name()))
                .putSlots(
                        GeyserStream.PROGRESS,
                        SubscribeRequestFilterSlots.newBuilder()
                                .setFilterByCommitment(!forked)
                                .setInterslotUpdates(forked)
                                .build())
                .putTransactions(
                        "pump",
                        SubscribeRequestFilterTransactions.newBuilder()
                                .setVote(false)
                                .setFailed(false)
                                .addAccountInclude((lean.isLean() ? Pump.MINT_AUTHORITY : Pump.PROGRAM).toString())
                                .build());
        askedForPools = takesPools && !feeds.pools().addresses().isEmpty();
        if (askedForPools) {
            SubscribeRequestFilterTransactions.Builder pump = request.getTransactionsOrThrow("pump").toBuilder();
            feeds.pools().addresses().forEach(pool -> pump.addAccountInclude(pool.toString()));
            request.putTransactions("pump", pump.build());
        }
        if (takesBlocks) {
            request.putBlocksMeta(GeyserStream.PROGRESS, SubscribeRequestFilterBlocksMeta.getDefaultInstance());
        }
        SubscribeRequestFilterAccounts.Builder accounts = SubscribeRequestFilterAccounts.newBuilder();
        if (lean.scope() == LeanFallback.Scope.WATCHED_CURVES) {
            curves.forEach(curve -> accounts.addAccount(curve.toString()));
        } else if (lean.isLean()) {
            accounts.addOwner(Pump.PROGRAM.toString())
                    .addFiltersBuilder()
                    .getMemcmpBuilder()
                    .setBytes(ByteString.copyFrom(BondingCurve.DISCRIMINATOR));
        }
        // A filter that names no account would match every account on Solana.
        if (accounts.getAccountCount() + accounts.getOwnerCount() > 0) {
            askedForAccounts = true;
            request.putAccounts("curves", accounts.build());
        }
        return request.build();
    }

    private void sendFilters() {
        stream.setFilters(filters());
    }

    @Override
    public Reconnecting connection() {
        return stream;
    }

    @Override
    public void watch(Address curve, boolean watched) {
        if ((watched ? curves.add(curve) : curves.remove(curve))
                && !filtersDue
                && lean.scope() == LeanFallback.Scope.WATCHED_CURVES) {
            filtersDue = true;
            feeds.loop().schedule(FILTER_DELAY, () -> {
                filtersDue = false;
                sendFilters();
            });
        }
    }

    @Override
    public void watchPool(Address pool, boolean watched) {
        if (takesPools) {
            sendFilters();
        }
    }

    @Override
    public long bytesReceived() {
        return stream.bytesReceived();
    }

    @Override
    public long slotsSeen() {
        return stream.slotsSeen();
    }

    @Override
    public void onTransaction(TransactionWalk transaction) {
        if (transaction.id() != 0) { // which only a simulation's empty signature gives
            tracker.transaction(transaction, lean.delivery(), stream.arrivedAt(), true, () -> {});
            forks.seen(transaction.slot());
        }
    }

    @Override
    public void onUpdate(SubscribeUpdate update) {
        if (update.hasSlot()) {
            slot(update);
        } else if (update.hasBlockMeta()) {
            block(update.getBlockMeta());
        } else if (update.getAccount().getAccount().getLamports() != 0) {
            account(update.getAccount());
        }
    }

    private void slot(SubscribeUpdate update) {
        SubscribeUpdateSlot slot = update.getSlot();
        forks.link(slot.getSlot(), slot.getParent());
        if (slot.getStatus() == SlotStatus.SLOT_DEAD) {
            dead(slot.getSlot());
        } else if (slot.getStatus() == SlotStatus.SLOT_FINALIZED) {
            forks.finalized(slot.getSlot());
        }
        if (Updates.isExecuted(update)) {
            tracker.slot(slot.getSlot(), 0);
        }
    }

    private void dead(long slot) {
        blocks.removeIf(block -> block.getSlot() == slot);
        feeds.deadSlot(slot);
    }

    private void block(SubscribeUpdateBlockMeta block) {
        tracker.slot(block.getSlot(), block.getBlockTime().getTimestamp());
        blocks.add(block);
        if (blocks.size() > BLOCKHASH_DEPTH) {
            SubscribeUpdateBlockMeta settled = blocks.remove();
            if (tracker.isCurrent()) {
                feeds.blockhash(Address.of(settled.getBlockhash()), settled.getSlot());
            }
        }
    }

    private void account(SubscribeUpdateAccount update) {
        SubscribeUpdateAccountInfo account = update.getAccount();
        byte[] signature = account.getTxnSignature().toByteArray();
        long transaction =
                signature.length == Ed25519Signer.SIGNATURE_LENGTH ? StreamedTransaction.idOf(signature, 0) : 0;
        forks.seen(update.getSlot());
        tracker.account(
                Address.of(account.getPubkey().toByteArray()),
                account.getData().toByteArray(),
                new ChainPosition(update.getSlot(), writeCounter, account.getWriteVersion(), transaction),
                stream.arrivedAt());
    }

    @Override
    public boolean onFiltersRefused(ServiceException refusal) {
        if (askedForPools) {
            takesPools = false;
            sendFilters();
            feeds.pools().refused(tracker.name, refusal);
        } else if (askedForAccounts && lean.isLean()) {
            lean.widen(refusal);
        } else if (takesBlocks && !tracker.hasWorked()) {
            takesBlocks = false;
            sendFilters();
        } else {
            return tracker.hasWorked();
        }
        return true;
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        writeCounter = feeds.newCounter();
        blocks.clear();
        tracker.status(status);
    }

    @Override
    public long oldestWanted() {
        return feeds.oldestWanted();
    }

    @Override
    public void onReplay(long fromSlot) {
        tracker.replaying(fromSlot);
    }

    @Override
    public void onGap(Gap gap) {
        feeds.recovery().notReplayed(tracker, gap);
    }

    @Override
    public void onMalformed(String cause) {
        feeds.malformed(tracker.name, cause);
    }
}
