package dev.harrier.streams.geyser.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.harrier.streams.Gap;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdatePing;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.internal.OwnLoop;
import dev.harrier.streams.internal.ResumePoint;
import dev.harrier.testkit.FakeClock;
import dev.harrier.testkit.Inbox;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Loop;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Against a real gRPC server that the test drives by hand, on a fake clock. */
class GeyserRecoveryTest implements GeyserStream.Listener {
    private static final SubscribeRequest TRANSACTIONS = SubscribeRequest.newBuilder()
            .putTransactions("all", SubscribeRequestFilterTransactions.getDefaultInstance())
            .build();

    private record Call(StreamObserver<SubscribeUpdate> out, Inbox<SubscribeRequest> requests) {
        void slot(long slot) {
            out.onNext(SubscribeUpdate.newBuilder()
                    .setSlot(SubscribeUpdateSlot.newBuilder().setSlot(slot))
                    .build());
        }

        void transaction(long slot, int mark) {
            byte[] signature = new byte[64];
            signature[0] = (byte) mark;
            transaction(slot, signature);
        }

        void transaction(long slot, byte[] signature) {
            SubscribeUpdate.Builder update = SubscribeUpdate.newBuilder();
            update.getTransactionBuilder()
                    .setSlot(slot)
                    .getTransactionBuilder()
                    .setSignature(ByteString.copyFrom(signature));
            out.onNext(update.build());
        }

        void ping() {
            out.onNext(SubscribeUpdate.newBuilder()
                    .setPing(SubscribeUpdatePing.getDefaultInstance())
                    .build());
        }

        void end(Status.Code code, String text) {
            if (code == Status.Code.OK) {
                out.onCompleted();
            } else {
                out.onError(code.toStatus().withDescription(text).asException());
            }
        }
    }

    private final FakeClock clock = new FakeClock();

    @AutoClose
    private final Loop loop = Loop.onClock("test", clock::nanoTime, clock::schedule);

    private final Inbox<Call> calls = new Inbox<>();
    private final Inbox<Long> marks = new Inbox<>();
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();
    private final Inbox<Gap> gaps = new Inbox<>();

    @AutoClose("shutdownNow")
    private Server server;

    private GeyserStream stream;
    private Call call;

    @BeforeEach
    void connectAndSeeATransactionInSlot1100() throws IOException {
        server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .addService(new GeyserGrpc.GeyserImplBase() {
                    @Override
                    public StreamObserver<SubscribeRequest> subscribe(StreamObserver<SubscribeUpdate> out) {
                        Call accepted = new Call(out, new Inbox<>());
                        calls.accept(accepted);
                        return new StreamObserver<>() {
                            @Override
                            public void onNext(SubscribeRequest request) {
                                accepted.requests().accept(request);
                            }

                            @Override
                            public void onError(Throwable hungUp) {}

                            @Override
                            public void onCompleted() {}
                        };
                    }
                })
                .build()
                .start();
        stream = new GeyserStream(
                loop,
                new GeyserEndpoint(URI.create("http://127.0.0.1:" + server.getPort()), "the-secret"),
                TRANSACTIONS,
                this);
        stream.start();
        call = calls.next();
        assertThat(call.requests().next().hasFromSlot()).isFalse();
        call.slot(1_000);
        call.transaction(1_100, 1);
        assertThat(marks.next()).isEqualTo(1);
    }

    @AfterEach
    void hangUp() {
        stream.close();
    }

    /** Waits out the backoff, and returns the new connection's request. */
    private SubscribeRequest reconnect() {
        clock.advance(
                statuses.next(status -> status.state() == State.RECONNECTING).delay(), loop);
        call = calls.next();
        return call.requests().next();
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "OK",
                "UNAVAILABLE",
                "UNKNOWN",
                "CANCELLED",
                "DEADLINE_EXCEEDED",
                "ABORTED",
                "INTERNAL",
                "DATA_LOSS",
                "RESOURCE_EXHAUSTED"
            })
    void resumesFromTheDataAndDropsWhatRepeats(Status.Code code) {
        call.end(code, "gone");
        reconnect();
        call.slot(9_000); // in a replay, slot updates can run ahead of the data
        call.end(code, "gone");

        assertThat(reconnect().getFromSlot()).isEqualTo(1_100 - ResumePoint.MARGIN_SLOTS);
        call.transaction(1_100, 1);
        call.transaction(1_100, 2);
        assertThat(marks.next()).isEqualTo(2);
        assertThat(gaps.waiting()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "OUT_OF_RANGE|broadcast from 1068 is not available, last available: 4000",
                "INTERNAL|broadcast from 1068 is not available, last available: 4000",
                "INVALID_ARGUMENT|Requested slot 1068 is older than the oldest available slot 4000"
            })
    void asksOnceMoreFromTheOldestSlotThatARefusalNames(Status.Code code, String text) {
        call.end(Status.Code.UNAVAILABLE, "gone");
        reconnect();
        call.end(code, text);
        assertThat(reconnect().getFromSlot()).isEqualTo(4_010);
        call.transaction(4_500, 2);

        assertThat(marks.next()).isEqualTo(2);
        assertThat(gaps.waiting()).singleElement().matches(gap -> gap.fromSlot() == 1_068 && gap.toSlot() == 4_009);
    }

    @Test
    void aQuietStreamResumesNearThePresentAndRepeatsNothing() {
        LongStream.rangeClosed(1_101, 1_500).forEach(call::slot);
        call.end(Status.Code.UNAVAILABLE, "gone");
        assertThat(reconnect().getFromSlot()).isEqualTo(1_500 - 2 * ResumePoint.MARGIN_SLOTS);
        call.transaction(1_100, 1); // as from a provider that goes further back than it was asked to
        call.transaction(1_501, 2);

        assertThat(marks.next()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "UNAUTHENTICATED,CREDENTIALS",
        "PERMISSION_DENIED,CREDENTIALS",
        "INVALID_ARGUMENT,REFUSED",
        "UNIMPLEMENTED,REFUSED"
    })
    void stopsWhenARefusalHasLastedAMinute(Status.Code code, Kind kind) {
        call.end(code, "for a moment");
        reconnect();
        clock.advance(Duration.ofSeconds(1), loop);
        call.end(code, "still");
        statuses.next(status -> status.state() == State.RECONNECTING);
        clock.skip(OwnLoop.REFUSAL_PATIENCE);
        clock.advance(Duration.ZERO, loop);
        call = calls.next();
        call.end(code, "not with the-secret");

        assertThatThrownBy(stream.ended()::join)
                .cause()
                .hasMessageContaining("not with ***")
                .isInstanceOfSatisfying(
                        ServiceException.class,
                        failure -> assertThat(failure.kind()).isEqualTo(kind));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "OUT_OF_RANGE|too old",
                "INTERNAL|from_slot is not supported",
                "INTERNAL|failed to get replay response"
            })
    void reportsOneGapAndGoesLiveWhenReplayIsRefused(Status.Code code, String text) {
        call.end(Status.Code.UNAVAILABLE, "gone");
        reconnect();
        call.end(code, text);
        assertThat(reconnect().hasFromSlot()).isFalse();
        call.end(Status.Code.UNAVAILABLE, "gone again, before any data");
        assertThat(reconnect().hasFromSlot()).isFalse();
        call.transaction(5_000, 2);

        assertThat(marks.next()).isEqualTo(2);
        assertThat(gaps.waiting()).singleElement().satisfies(gap -> {
            assertThat(List.of(gap.fromSlot(), gap.toSlot())).containsExactly(1_068L, 5_000L);
            assertThat(gap.cause()).contains(text);
        });
        call.end(Status.Code.UNAVAILABLE, "gone");
        assertThat(reconnect().getFromSlot()).isEqualTo(5_000);
    }

    @Test
    void signaturesThatDifferOnlyAtTheirEndAreNotRepeats() {
        for (int last : List.of(1, 2)) {
            byte[] signature = new byte[64];
            signature[63] = (byte) last;
            call.transaction(1_100, signature);
        }
        assertThat(marks.next()).isNotEqualTo(marks.next());
    }

    @Test
    void givesUpAReplayThatTheServerBreaksOffAgainAndAgain() {
        call.end(Status.Code.UNAVAILABLE, "gone");
        for (int i = 0; i < 3; i++) {
            assertThat(reconnect().hasFromSlot()).isTrue();
            call.ping();
            call.end(Status.Code.INTERNAL, "words that we do not know");
        }
        assertThat(reconnect().hasFromSlot()).isFalse();
    }

    @Test
    void tenSecondsWithoutSlotProgressIsAStallEvenIfPingsGoOn() {
        for (int second = 0; second < 10; second++) {
            call.ping();
            assertThat(call.requests().next().hasPing()).isTrue();
            clock.advance(Duration.ofSeconds(1), loop);
        }
        assertThat(statuses.waiting()).noneMatch(status -> status.state() == State.RECONNECTING);
        clock.advance(Duration.ofSeconds(1), loop);
        assertThat(statuses.waiting())
                .last()
                .extracting(ConnectionStatus::cause)
                .asString()
                .contains("stalled");
        assertThat(reconnect().getFromSlot()).isEqualTo(1_068);
    }

    @Test
    void nothingFollowsAReplayRequestUntilItShowsAndLaterRequestsHaveNoFromSlot() {
        call.end(Status.Code.UNAVAILABLE, "gone");
        reconnect();
        call.ping();
        statuses.next(status -> status.state() == State.CONNECTED);
        SubscribeRequest confirmed = TRANSACTIONS.toBuilder()
                .setCommitment(CommitmentLevel.CONFIRMED)
                .build();
        loop.run(() -> stream.setFilters(TRANSACTIONS));
        loop.run(() -> stream.setFilters(confirmed));
        clock.advance(Duration.ZERO, loop);
        call.slot(1_068);

        SubscribeRequest next = call.requests().next();
        assertThat(next.getCommitment()).isEqualTo(CommitmentLevel.CONFIRMED);
        assertThat(next.hasFromSlot() || next.hasPing()).isFalse();
    }

    @Test
    void backsOffLongerFromARateLimitAndSaysWhenTheReaderIsSlow() {
        call.end(Status.Code.INTERNAL, "lagged to send an update");
        ConnectionStatus lagged = statuses.next(status -> status.state() == State.RECONNECTING);
        clock.advance(lagged.delay(), loop);
        calls.next().end(Status.Code.RESOURCE_EXHAUSTED, "rate limit exceeded");

        assertThat(lagged.cause()).contains("too slow");
        assertThat(lagged.delay()).isLessThanOrEqualTo(Duration.ofMillis(100));
        assertThat(statuses.next(status -> status.state() == State.RECONNECTING).delay())
                .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
    }

    @Override
    public void onTransaction(TransactionWalk transaction) {
        marks.accept(transaction.id());
    }

    @Override
    public void onUpdate(SubscribeUpdate update) {
        throw new AssertionError("the stream's own slot updates are not the caller's");
    }

    @Override
    public void onStatus(ConnectionStatus status) {
        statuses.accept(status);
    }

    @Override
    public void onGap(Gap gap) {
        gaps.accept(gap);
    }

    @Override
    public void onMalformed(String cause) {
        throw new AssertionError(cause);
    }
}
