package dev.harrier.streams.geyser.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeframerTest {
    @Test
    void messagesComeOutWholeHoweverTheBytesAreCut() {
        Random random = new Random(1);
        for (int largestPiece : List.of(1, 7, 5_000, 1 << 20)) {
            List<String> sent = IntStream.of(0, 1, 4_000, 200_000, 0, 65_536, 3)
                    .mapToObj(size ->
                            String.valueOf((char) ('a' + random.nextInt(26))).repeat(size))
                    .toList();
            ByteBuf wire = Unpooled.buffer();
            sent.forEach(message -> wire.writeBytes(Deframer.frame(message.getBytes(UTF_8))));

            Deframer deframer = new Deframer(200_000);
            List<String> received = new ArrayList<>();
            while (wire.isReadable()) {
                ByteBuf piece = wire.readSlice(Math.min(wire.readableBytes(), 1 + random.nextInt(largestPiece)));
                while (deframer.next(piece)) {
                    received.add(new String(deframer.bytes(), 0, deframer.length(), UTF_8));
                }
            }
            assertThat(received).isEqualTo(sent);
        }
    }

    @Test
    void aLengthAloneAllocatesNothingAndOneAboveTheLimitIsRefused() {
        Deframer deframer = new Deframer(64 << 20);
        assertThat(deframer.next(
                        Unpooled.buffer().writeByte(0).writeInt(64 << 20).writeByte(1)))
                .isFalse();
        assertThat(deframer.bytes().length).isLessThan(1 << 20);

        assertThatThrownBy(() -> new Deframer(64 << 20)
                        .next(Unpooled.buffer().writeByte(0).writeInt(-1)))
                .hasMessageContaining("larger than the limit");
        assertThatThrownBy(() -> new Deframer(64 << 20)
                        .next(Unpooled.buffer().writeByte(1).writeInt(1)))
                .hasMessageContaining("compresses");
    }
}
