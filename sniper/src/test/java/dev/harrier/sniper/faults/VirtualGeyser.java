package dev.harrier.sniper.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.sniper.warmup.internal.Http2Frames;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccounts;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterSlots;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Geyser's {@code Subscribe} as Yellowstone serves it, in HTTP/2's own bytes. */
final class VirtualGeyser extends VirtualProvider.Stream {
    private static final int GOAWAY = 7;
    private static final byte INITIAL_WINDOW_SIZE = 4;
    private static final int END_STREAM_AND_HEADERS = 5;

    private final VirtualProvider provider;
    private SubscribeRequest filters = SubscribeRequest.getDefaultInstance();
    private boolean greeted;
    private boolean replaying;
    private long writes;
    private int stream;

    VirtualGeyser(VirtualProvider provider) {
        provider.super();
        this.provider = provider;
    }

    @Override
    void read() {
        if (!greeted) {
            greeted = true;
            received.skipBytes(Http2Frames.PREFACE_LENGTH);
            send(Http2Frames.of(Http2Frames.SETTINGS, 0, 0, new byte[] {0, INITIAL_WINDOW_SIZE, 0x40, 0, 0, 0}));
            send(Http2Frames.of(Http2Frames.WINDOW_UPDATE, 0, 0, new byte[] {0x40, 0, 0, 0}));
            send(Http2Frames.of(Http2Frames.SETTINGS, Http2Frames.ACK, 0, new byte[0]));
        }
        while (received.readableBytes() >= Http2Frames.HEADER_LENGTH
                && received.readableBytes() >= Http2Frames.HEADER_LENGTH + received.getMedium(received.readerIndex())) {
            byte[] payload = new byte[received.readMedium()];
            int type = received.readByte();
            int id = received.skipBytes(1).readInt();
            received.readBytes(payload);
            if (type == Http2Frames.HEADERS) {
                stream = id;
                send(
                        provider.refusal == 0
                                ? Http2Frames.response(stream)
                                : lastHeaders(":status", "" + provider.refusal));
            } else if (type == 0 && provider.refusal == 0) {
                request(payload);
            }
        }
    }

    private void request(byte[] payload) {
        SubscribeRequest request;
        try {
            request = SubscribeRequest.parser().parseFrom(payload, 5, payload.length - 5);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        if (request.getAccountsMap().values().stream()
                .anyMatch(filter -> filter.getAccountCount() > provider.mostAccounts)) {
            end(
                    3,
                    "failed to create filter: Max amount of Pubkeys reached, only " + provider.mostAccounts
                            + " allowed");
        } else if (provider.refusesBlocksMeta && request.getBlocksMetaCount() > 0) {
            end(3, "failed to create filter: Max amount of filters/data_slices reached, only 0 allowed");
        } else if (!request.hasPing()) {
            boolean first = filters.getSlotsCount() == 0;
            if (request.hasFromSlot()) {
                provider.beforeReplay.run();
            }
            filters = request;
            if (request.hasFromSlot()) {
                replay(request.getFromSlot());
            } else if (first) {
                startBehind();
            }
        }
    }

    private void replay(long from) {
        provider.replaysAsked.add(from);
        VirtualChain chain = provider.chain;
        long oldest = chain.open().slot - provider.replaySlots;
        if (provider.replaySlots == 0) {
            end(13, "from_slot is not supported");
        } else if (from > chain.open().slot) {
            end(13, "failed to get replay response");
        } else if (from < oldest) {
            end(11, "broadcast from " + from + " is not available, last available: " + oldest);
        } else {
            replaying = true;
            if (provider.slotsRunAheadOfReplay) {
                status(chain.finished(0), SlotStatus.SLOT_PROCESSED);
            }
            for (VirtualChain.Block block : chain.blocks) {
                boolean open = block.equals(chain.open());
                if (block.slot >= from && !block.dead && !(open && provider.omitsOpenSlot)) {
                    block.transactions.forEach(this::executed);
                    if (!open) {
                        finished(block);
                    }
                }
            }
            replaying = false;
        }
    }

    @Override
    public void executed(Tx transaction) {
        String wanted = filters.getTransactionsMap().values().stream()
                .findFirst()
                .map(filter -> filter.getAccountInclude(0))
                .orElse("");
        if (wanted.equals(Pump.PROGRAM.toString()) || (transaction.create && !wanted.isEmpty())) {
            update(transaction.update());
        }
        if (Arrays.equals(transaction.signature, new byte[64])) {
            return;
        }
        for (SubscribeRequestFilterAccounts filter : filters.getAccountsMap().values()) {
            if (filter.getOwnerCount() > 0 || filter.getAccountList().contains(transaction.coin.curve.toString())) {
                SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
                update.getAccountBuilder()
                        .setSlot(transaction.block.slot)
                        .getAccountBuilder()
                        .setPubkey(ByteString.copyFrom(transaction.coin.curve.toBytes()))
                        .setLamports(1)
                        .setData(ByteString.copyFrom(transaction.account()))
                        .setWriteVersion(++writes)
                        .setTxnSignature(ByteString.copyFrom(transaction.signature));
                update(update.build());
            }
        }
    }

    @Override
    public void finished(VirtualChain.Block block) {
        if (filters.getSlotsCount() == 0) {
            return;
        }
        SubscribeRequestFilterSlots slots =
                filters.getSlotsMap().values().iterator().next();
        if (block.dead && block.announced) {
            if (slots.getInterslotUpdates() && !slots.getFilterByCommitment()) {
                status(block, SlotStatus.SLOT_DEAD);
            }
            return;
        }
        if (filters.getBlocksMetaCount() > 0) {
            SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
            update.getBlockMetaBuilder()
                    .setSlot(block.slot)
                    .setBlockhash(block.hash.toString())
                    .getBlockTimeBuilder()
                    .setTimestamp(block.timestamp);
            update(update.build());
        }
        status(
                block,
                block.dead || slots.getFilterByCommitment() ? SlotStatus.SLOT_PROCESSED : SlotStatus.SLOT_FINALIZED);
    }

    @Override
    void goAway() {
        send(Http2Frames.of(GOAWAY, 0, 0, ByteBuffer.allocate(8).putInt(stream).array()));
    }

    private void status(VirtualChain.Block block, SlotStatus status) {
        update(SubscribeUpdate.newBuilder()
                .setSlot(SubscribeUpdateSlot.newBuilder()
                        .setSlot(block.slot)
                        .setParent(block.parent)
                        .setStatus(status))
                .build());
    }

    private void update(SubscribeUpdate update) {
        byte[] frame = Http2Frames.message(stream, update.toByteArray());
        if (replaying) {
            send(
                    frame,
                    Math.max(
                            lastDue() + provider.replayMicrosPerMessage, 1_000 * (loop.millis() + provider.lagMillis)));
        } else {
            deliver(frame);
        }
    }

    private void end(int code, String message) {
        filters = SubscribeRequest.getDefaultInstance();
        send(lastHeaders("grpc-status", "" + code, "grpc-message", message));
    }

    /** In HPACK, each a literal. */
    private byte[] lastHeaders(String... namesAndValues) {
        ByteWriter block = new ByteWriter();
        for (int i = 0; i < namesAndValues.length; i++) {
            (i % 2 == 0 ? block.u8(0) : block)
                    .u8(namesAndValues[i].length())
                    .bytes(namesAndValues[i].getBytes(ISO_8859_1));
        }
        return Http2Frames.of(Http2Frames.HEADERS, END_STREAM_AND_HEADERS, stream, block.toBytes());
    }
}
