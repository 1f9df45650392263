package dev.harrier.benchmarks;

import com.google.protobuf.CodedOutputStream;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.sniper.warmup.internal.Http2Frames;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.testkit.TestAuthority;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Just enough HTTP/2 for one Geyser stream, flow control included. It takes the first call for a subscription to everything. */
final class GrpcFeedServer extends FeedServer {
    private static final int INITIAL_WINDOW_SIZE = 4;
    private static final int DEFAULT_WINDOW = 65_535;

    private volatile int stream;
    private final AtomicLong connectionWindow = new AtomicLong();
    private final AtomicLong streamWindow = new AtomicLong();

    GrpcFeedServer(TestAuthority.@Nullable Server identity) throws IOException, GeneralSecurityException {
        super(identity);
    }

    @Override
    String scheme() {
        return "http";
    }

    @Override
    void serve(DataInputStream in, OutputStream out) throws IOException {
        connectionWindow.set(DEFAULT_WINDOW);
        streamWindow.set(DEFAULT_WINDOW);
        int initialWindow = DEFAULT_WINDOW;
        in.skipNBytes(Http2Frames.PREFACE_LENGTH);
        write(out, Http2Frames.of(Http2Frames.SETTINGS, 0, 0, new byte[0]));
        while (true) {
            int head = in.readInt();
            int flags = in.readUnsignedByte();
            int id = in.readInt();
            ByteBuffer payload = ByteBuffer.wrap(in.readNBytes(head >>> 8));
            int type = head & 0xff;
            if (type == Http2Frames.HEADERS) {
                stream = id;
                write(out, Http2Frames.response(id));
                subscribed(out);
            } else if (type == Http2Frames.WINDOW_UPDATE) {
                (id == 0 ? connectionWindow : streamWindow).addAndGet(payload.getInt());
            } else if (type == Http2Frames.PING && flags != Http2Frames.ACK) {
                write(out, Http2Frames.of(Http2Frames.PING, Http2Frames.ACK, 0, payload.array()));
            } else if (type == Http2Frames.SETTINGS && flags != Http2Frames.ACK) {
                while (payload.hasRemaining()) {
                    int setting = payload.getShort();
                    int value = payload.getInt();
                    if (setting == INITIAL_WINDOW_SIZE) {
                        streamWindow.addAndGet((long) value - initialWindow);
                        initialWindow = value;
                    }
                }
                write(out, Http2Frames.of(Http2Frames.SETTINGS, Http2Frames.ACK, 0, new byte[0]));
            }
        }
    }

    @Override
    void send(byte[] frame) {
        int size = frame.length - Http2Frames.HEADER_LENGTH;
        while (hasSubscriber() && Math.min(connectionWindow.get(), streamWindow.get()) < size) {
            LockSupport.parkNanos(50_000);
        }
        connectionWindow.addAndGet(-size);
        streamWindow.addAndGet(-size);
        frame[Http2Frames.HEADER_LENGTH - 1] = (byte) stream;
        super.send(frame);
    }

    @Override
    PreparedTransactions.Frame frame(SubscribeUpdate transaction) {
        SubscribeUpdate.Builder marked = transaction.toBuilder().clearFilters().addFilters("pump");
        marked.getTransactionBuilder()
                .setSlot(PreparedTransactions.SLOT_MARK)
                .getTransactionBuilder()
                .setIndex(PreparedTransactions.INDEX_MARK);
        byte[] bytes = message(marked.build());
        int slotAt = PreparedTransactions.lastIndexOf(bytes, varint(PreparedTransactions.SLOT_MARK));
        int indexAt = PreparedTransactions.lastIndexOf(bytes, varint(PreparedTransactions.INDEX_MARK), slotAt);
        byte[] signature =
                transaction.getTransaction().getTransaction().getSignature().toByteArray();
        int signatureAt = PreparedTransactions.indexOf(bytes, signature, 0);
        return (slot, index, serial) -> {
            System.arraycopy(varint(slot), 0, bytes, slotAt, 5);
            System.arraycopy(varint(PreparedTransactions.INDEX_MARK + index), 0, bytes, indexAt, 3);
            LittleEndian.putLong(bytes, signatureAt, serial);
            return bytes;
        };
    }

    @Override
    byte[] slot(long slot) {
        return message(SubscribeUpdate.newBuilder()
                .addFilters("slots")
                .setSlot(SubscribeUpdateSlot.newBuilder().setSlot(slot))
                .build());
    }

    private static byte[] message(SubscribeUpdate update) {
        return Http2Frames.message(0, update.toByteArray());
    }

    private static byte[] varint(long value) {
        byte[] bytes = new byte[CodedOutputStream.computeUInt64SizeNoTag(value)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (((value >>> (7 * i)) & 0x7f) | (i < bytes.length - 1 ? 0x80 : 0));
        }
        return bytes;
    }
}
