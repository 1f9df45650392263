package dev.harrier.simulator.internal.geyser;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.chain.Block;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.GetBlockHeightRequest;
import dev.harrier.streams.geyser.proto.GetBlockHeightResponse;
import dev.harrier.streams.geyser.proto.GetLatestBlockhashRequest;
import dev.harrier.streams.geyser.proto.GetLatestBlockhashResponse;
import dev.harrier.streams.geyser.proto.GetSlotRequest;
import dev.harrier.streams.geyser.proto.GetSlotResponse;
import dev.harrier.streams.geyser.proto.GetVersionRequest;
import dev.harrier.streams.geyser.proto.GetVersionResponse;
import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.IsBlockhashValidRequest;
import dev.harrier.streams.geyser.proto.IsBlockhashValidResponse;
import dev.harrier.streams.geyser.proto.PingRequest;
import dev.harrier.streams.geyser.proto.PongResponse;
import dev.harrier.streams.geyser.proto.SubscribeReplayInfoRequest;
import dev.harrier.streams.geyser.proto.SubscribeReplayInfoResponse;
import io.grpc.stub.StreamObserver;

/** Geyser's calls other than {@code Subscribe}. */
final class UnaryCalls extends GeyserGrpc.GeyserImplBase {
    private final ServerContext serverContext;
    private final Ledger ledger;

    UnaryCalls(ServerContext serverContext) {
        this.serverContext = serverContext;
        this.ledger = serverContext.ledger();
    }

    @Override
    public void subscribeReplayInfo(
            SubscribeReplayInfoRequest request, StreamObserver<SubscribeReplayInfoResponse> out) {
        SubscribeReplayInfoResponse.Builder info = SubscribeReplayInfoResponse.newBuilder();
        if (!serverContext.hooks().refusesReplay()) {
            ledger.firstReplayable().ifPresent(info::setFirstAvailable);
        }
        reply(out, info.build());
    }

    @Override
    public void ping(PingRequest request, StreamObserver<PongResponse> out) {
        reply(out, PongResponse.newBuilder().setCount(request.getCount()).build());
    }

    @Override
    public void getLatestBlockhash(GetLatestBlockhashRequest request, StreamObserver<GetLatestBlockhashResponse> out) {
        Block block = ledger.lastBlock();
        reply(
                out,
                GetLatestBlockhashResponse.newBuilder()
                        .setSlot(block.slot())
                        .setBlockhash(block.hash().toString())
                        .setLastValidBlockHeight(block.height() + Ledger.BLOCKHASH_LIFE)
                        .build());
    }

    @Override
    public void getBlockHeight(GetBlockHeightRequest request, StreamObserver<GetBlockHeightResponse> out) {
        reply(
                out,
                GetBlockHeightResponse.newBuilder()
                        .setBlockHeight(ledger.lastBlock().height())
                        .build());
    }

    @Override
    public void getSlot(GetSlotRequest request, StreamObserver<GetSlotResponse> out) {
        long slot = request.getCommitment() == CommitmentLevel.PROCESSED
                ? ledger.slot()
                : ledger.lastBlock().slot();
        reply(out, GetSlotResponse.newBuilder().setSlot(slot).build());
    }

    @Override
    public void isBlockhashValid(IsBlockhashValidRequest request, StreamObserver<IsBlockhashValidResponse> out) {
        boolean valid;
        try {
            valid = ledger.isRecent(Address.of(request.getBlockhash()));
        } catch (IllegalArgumentException e) {
            valid = false;
        }
        reply(
                out,
                IsBlockhashValidResponse.newBuilder()
                        .setSlot(ledger.slot())
                        .setValid(valid)
                        .build());
    }

    @Override
    public void getVersion(GetVersionRequest request, StreamObserver<GetVersionResponse> out) {
        reply(
                out,
                GetVersionResponse.newBuilder()
                        .setVersion("{\"version\":{\"package\":\"harrier-simulator\"}}")
                        .build());
    }

    private static <T> void reply(StreamObserver<T> out, T response) {
        out.onNext(response);
        out.onCompleted();
    }
}
