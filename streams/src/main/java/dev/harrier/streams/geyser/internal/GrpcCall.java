package dev.harrier.streams.geyser.internal;

import dev.harrier.streams.geyser.proto.SubscribeRequest;
import io.grpc.Status;

/** One call of {@code Subscribe}, on a connection of its own. For the stream's loop only. */
interface GrpcCall {
    /** Called on the loop. Nothing follows {@link #onClose}. */
    interface Observer {
        void onHeaders();

        /** The frame is valid only during the call. */
        void onMessage(Frame message);

        void onClose(Status status);
    }

    void start(Observer observer);

    void send(SubscribeRequest request);

    void cancel();
}
