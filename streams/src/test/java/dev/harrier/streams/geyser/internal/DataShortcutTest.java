package dev.harrier.streams.geyser.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DataShortcutTest {
    private static final int OURS = 3;

    @Property(seed = "1", tries = 200)
    void howeverTheBytesAreCutPlainDataIsTakenAndAllElseGoesOnUntouched(@ForAll long seed) {
        Random random = new Random(seed);
        ByteBuf wire = Unpooled.buffer();
        ByteBuf data = Unpooled.buffer();
        ByteBuf rest = Unpooled.buffer();
        for (int i = 0; i < 30; i++) {
            byte[] payload = new byte[random.nextInt(20) == 0 ? 16_384 + random.nextInt(2) : random.nextInt(40)];
            random.nextBytes(payload);
            int type = random.nextInt(4) == 0 ? random.nextInt(10) : 0;
            int flags = random.nextInt(4) == 0 ? random.nextInt(10) : 0;
            int stream = random.nextInt(4) == 0 ? random.nextInt(5) : OURS;
            ByteBuf frame = Unpooled.buffer()
                    .writeMedium(payload.length)
                    .writeByte(type)
                    .writeByte(flags)
                    .writeInt(stream)
                    .writeBytes(payload);
            if (type == 0 && flags == 0 && stream == OURS && payload.length <= 16_384) {
                data.writeBytes(payload);
            } else {
                rest.writeBytes(frame.duplicate());
            }
            wire.writeBytes(frame);
        }

        ByteBuf taken = Unpooled.buffer();
        ByteBuf passedOn = Unpooled.buffer();
        EmbeddedChannel channel = new EmbeddedChannel(new DataShortcut(new DataShortcut.Listener() {
            @Override
            public boolean isOpen(int stream) {
                return stream == OURS;
            }

            @Override
            public void onData(ByteBuf part) {
                taken.writeBytes(part);
            }
        }));
        while (wire.isReadable()) {
            ByteBuf read = wire.readBytes(Math.min(wire.readableBytes(), 1 + random.nextInt(100)));
            channel.writeInbound(read);
            for (ByteBuf part = channel.readInbound(); part != null; part = channel.readInbound()) {
                passedOn.writeBytes(part);
                part.release();
            }
            assertThat(read.refCnt()).isZero();
        }

        assertThat(ByteBufUtil.getBytes(taken)).isEqualTo(ByteBufUtil.getBytes(data));
        assertThat(ByteBufUtil.getBytes(passedOn)).isEqualTo(ByteBufUtil.getBytes(rest));
    }
}
