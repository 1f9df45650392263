package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.engine.internal.Position;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.internal.GeyserEndpoint;
import dev.harrier.streams.geyser.internal.GeyserStream;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccounts;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Reconnecting;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;

/** A feed over Geyser gRPC. */
final class GeyserFeed implements Feed, GeyserStream.Listener {
    /** Curves come and go in bursts, and each change sends the whole list. */
    private static final Duration FILTER_DELAY = Duration.ofMillis(10);

    private final Loop loop;
    private final Lane lane;
    private final boolean lean;
    private final CommitmentLevel commitment;
    private final GeyserStream stream;
    private final Set<Address> curves = new LinkedHashSet<>();
    private boolean filtersDue;
    /** Write versions are one node's own, so each connection has a counter of its own. */
    private long writeCounter;

    GeyserFeed(Loop loop, FeedEndpoint endpoint, FeedMode mode, Commitment commitment, Lane lane) {
        this.loop = loop;
        this.lane = lane;
        this.lean = mode == FeedMode.LEAN;
        this.commitment = CommitmentLevel.valueOf(commitment.name());
        this.stream = new GeyserStream(loop, new GeyserEndpoint(endpoint.url(), endpoint.token()), filters(), this);
    }

    private SubscribeRequest filters() {
        SubscribeRequest.Builder request = SubscribeRequest.newBuilder()
                .setCommitment(commitment)
                .putTransactions(
                        "pump",
                        SubscribeRequestFilterTransactions.newBuilder()
                                .setVote(false)
                                .setFailed(false)
                                .addAccountInclude((lean ? Pump.MINT_AUTHORITY : Pump.PROGRAM).toString())
                                .build());
        if (!curves.isEmpty()) { // a filter that names no account would match every account on Solana
            request.putAccounts(
                    "curves",
                    SubscribeRequestFilterAccounts.newBuilder()
                            .addAllAccount(
                                    curves.stream().map(Address::toString).toList())
                            .build());
        }
        return request.build();
    }

    @Override
    public Reconnecting connection() {
        return stream;
    }

    @Override
    public void watch(Address curve, boolean watched) {
        if ((watched ? curves.add(curve) : curves.remove(curve)) && !filtersDue) {
            filtersDue = true;
            loop.schedule(FILTER_DELAY, () -> {
                filtersDue = false;
                stream.setFilters(filters());
            });
        }
    }

    @Override
    public long bytesReceived() {
        return stream.bytesReceived();
    }

    @Override
    public long slot() {
        return stream.slot();
    }

    @Override
    public long slotsSeen() {
        return stream.slotsSeen();
    }

    @Override
    public void onTransaction(TransactionWalk transaction) {
        lane.transaction(transaction, stream.arrivedAt(), true);
    }

    @Override
    public void onUpdate(SubscribeUpdate update) {
        SubscribeUpdateAccountInfo account = update.getAccount().getAccount();
        if (account.getLamports() != 0) { // which also passes over other kinds of update
            byte[] signature = account.getTxnSignature().toByteArray();
            long transaction =
                    signature.length == Ed25519Signer.SIGNATURE_LENGTH ? StreamedTransaction.idOf(signature, 0) : 0;
            Position position =
                    new Position(update.getAccount().getSlot(), writeCounter, account.getWriteVersion(), transaction);
            lane.account(
                    Address.of(account.getPubkey().toByteArray()),
                    account.getData().toByteArray(),
                    position,
                    stream.arrivedAt());
        }
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        writeCounter = lane.newCounter();
        lane.status(status);
    }

    @Override
    public void onReplay(long fromSlot) {
        lane.replaying(fromSlot);
    }

    @Override
    public void onGap(Gap gap) {
        lane.gap(gap);
    }

    @Override
    public void onMalformed(String cause) {
        lane.malformed(cause);
    }
}
