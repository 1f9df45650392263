package dev.harrier.streams.geyser;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import com.sun.management.ThreadMXBean;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.ExecutedTransaction;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateSlot;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TransactionWalkTest {
    private static final List<SubscribeUpdate> SAMPLES = Samples.of(1, 200);
    private static final SubscribeUpdate SLOT = SubscribeUpdate.newBuilder()
            .setSlot(SubscribeUpdateSlot.newBuilder().setSlot(1))
            .build();

    private final TransactionWalk walk = new TransactionWalk();

    @Property(seed = "1", tries = 400)
    void agreesWithTheGeneratedParserHoweverTheUpdateIsEncoded(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        // Never a slot between two transactions: protobuf-java then merges them, where the format says that the last
        // wins.
        ByteString update = random.nextBoolean() ? scramble(SLOT, random) : ByteString.EMPTY;
        for (int parts = 1 + random.nextInt(2); parts > 0; parts--) {
            update = update.concat(scramble(SAMPLES.get(random.nextInt(SAMPLES.size())), random));
        }
        update = random.nextInt(8) == 0 ? update.concat(scramble(SLOT, random)) : update;
        SubscribeUpdate parsed = SubscribeUpdate.parseFrom(update);
        assertThat(walk.read(Arrays.copyOf(update.toByteArray(), update.size() + 7), update.size()))
                .isEqualTo(parsed.hasTransaction());
        if (parsed.hasTransaction()) {
            SubscribeUpdateTransactionInfo info = parsed.getTransaction().getTransaction();
            ParsedTransaction oracle =
                    Updates.transaction(info, parsed.getTransaction().getSlot());
            assertThat(List.of(walk.slot(), walk.index(), walk.signature(), walk.failed()))
                    .isEqualTo(List.of(oracle.slot(), info.getIndex(), oracle.signature(), oracle.failed()));
            assertThat(contents(walk)).isEqualTo(contents(oracle));
        }
    }

    @Property(seed = "1")
    void damagedBytesAreReadOrRefusedAsMalformed(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = SAMPLES.get(random.nextInt(SAMPLES.size())).toByteArray();
        for (int i = 0; i < 10; i++) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        try {
            if (walk.read(bytes, bytes.length)) {
                assertThat(EventScanner.all(walk)).doesNotContainNull();
            }
        } catch (MalformedDataException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    @Test
    void anotherKindOfUpdateWipesOutTheTransactionBeforeIt() {
        byte[] bytes = SAMPLES.get(0)
                .toByteString()
                .concat(SLOT.toByteString())
                .concat(SAMPLES.get(1).toByteString())
                .toByteArray();
        assertThat(walk.read(bytes, bytes.length)).isTrue();
        assertThat(contents(walk))
                .isEqualTo(contents(
                        Updates.transaction(SAMPLES.get(1).getTransaction().getTransaction(), 0)));
    }

    @Test
    void anIgnoredTradeAllocatesNothing() {
        byte[] trade = Samples.launchAndRoutedBuy(1, 1_000_000).get(1).toByteArray();
        int[] offered = {0};
        EventScanner scanner = new EventScanner(event -> ++offered[0] < 0);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1_000; i++) {
                walk.read(trade, trade.length);
                scanner.scan(walk);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(offered[0]).isEqualTo(5_000);
        assertThat(least).as("bytes for 1,000 trades").isLessThan(1_000);
    }

    /** The top-level instructions, the inner ones and the log, each in their own order. */
    private static List<List<Object>> contents(ExecutedTransaction transaction) {
        List<List<Object>> parts = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < transaction.instructionCount(); i++) {
            List<Object> part = parts.get(transaction.isInner(i) ? 1 : 0);
            part.add(transaction.runs(i, Pump.PROGRAM));
            part.add(ByteString.copyFrom(transaction.data(i, new Span()).toBytes()));
            for (int position = 0; position < transaction.accountCount(i); position++) {
                part.add(transaction.account(i, position));
            }
        }
        for (int i = 0; i < transaction.logCount(); i++) {
            parts.get(2).add(ByteString.copyFrom(transaction.log(i, new Span()).toBytes()));
        }
        return parts;
    }

    private static ByteString scramble(Message message, Random random) {
        return ByteString.copyFrom(fields(message, random));
    }

    /** Each field's encoding, interleaved at random with unknown ones. A single message may be split in two. */
    private static List<ByteString> fields(Message message, Random random) {
        List<Deque<ByteString>> queues = new ArrayList<>(List.of(new ArrayDeque<>(List.of(unknown(random)))));
        message.getAllFields().forEach((field, value) -> {
            Deque<ByteString> queue = new ArrayDeque<>();
            if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
                List<?> values = value instanceof List<?> list
                        ? list.stream().map(List::of).toList()
                        : List.of(value);
                values.forEach(one -> queue.add(
                        message.newBuilderForType().setField(field, one).build().toByteString()));
            } else if (value instanceof List<?> list) {
                list.forEach(item -> queue.add(wrap(field, fields((Message) item, random))));
            } else {
                List<ByteString> inner = fields((Message) value, random);
                int cut = random.nextInt(inner.size() + 1);
                queue.addAll(
                        List.of(wrap(field, inner.subList(0, cut)), wrap(field, inner.subList(cut, inner.size()))));
            }
            queues.add(queue);
        });
        List<ByteString> fields = new ArrayList<>();
        while (!queues.isEmpty()) {
            fields.add(queues.get(random.nextInt(queues.size())).remove());
            queues.removeIf(Deque::isEmpty);
        }
        return fields;
    }

    private static ByteString wrap(FieldDescriptor field, List<ByteString> contents) {
        return numbered(
                        field.getNumber(),
                        UnknownFieldSet.Field.newBuilder().addLengthDelimited(ByteString.copyFrom(contents)))
                .toByteString();
    }

    /** Every wire type under a new number, or a known number under a wire type that it does not have. */
    private static ByteString unknown(Random random) {
        UnknownFieldSet.Field.Builder field = UnknownFieldSet.Field.newBuilder()
                .addFixed32(1)
                .addGroup(numbered(
                        4,
                        UnknownFieldSet.Field.newBuilder()
                                .addVarint(-1)
                                .addLengthDelimited(ByteString.EMPTY)
                                .addGroup(UnknownFieldSet.getDefaultInstance())));
        return (random.nextBoolean()
                        ? numbered(1 + random.nextInt(13), field)
                        : numbered(
                                40 + random.nextInt(100_000),
                                field.addFixed64(2)
                                        .addVarint(random.nextLong())
                                        .addLengthDelimited(ByteString.copyFromUtf8("new"))))
                .toByteString();
    }

    private static UnknownFieldSet numbered(int number, UnknownFieldSet.Field.Builder field) {
        return UnknownFieldSet.newBuilder().addField(number, field.build()).build();
    }
}
