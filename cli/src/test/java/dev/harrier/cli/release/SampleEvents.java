package dev.harrier.cli.release;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.SniperEvent;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One event of every kind, with no null and no empty list, so that its JSON shows every field with its type. */
final class SampleEvents {
    private static final Map<Class<?>, Object> VALUES = Map.ofEntries(
            Map.entry(String.class, "text"),
            Map.entry(boolean.class, true),
            Map.entry(Boolean.class, true),
            Map.entry(int.class, 1),
            Map.entry(Integer.class, 1),
            Map.entry(long.class, 1L),
            Map.entry(Long.class, 1L),
            Map.entry(double.class, 0.5),
            Map.entry(Double.class, 0.5),
            Map.entry(BigDecimal.class, BigDecimal.ONE),
            Map.entry(Instant.class, Instant.ofEpochSecond(1_800_000_000)),
            Map.entry(Duration.class, Duration.ofSeconds(1)),
            Map.entry(Address.class, Keypair.generate().address()));

    private SampleEvents() {}

    static List<SniperEvent> all() {
        return kinds(SniperEvent.class).map(kind -> (SniperEvent) sample(kind)).toList();
    }

    private static Stream<Class<?>> kinds(Class<?> type) {
        return type.isSealed()
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(SampleEvents::kinds)
                : Stream.of(type);
    }

    private static Object sample(Type type) {
        if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
            return List.of(sample(list.getActualTypeArguments()[0]));
        }
        if (type instanceof Class<?> plain && plain.isEnum()) {
            return plain.getEnumConstants()[0];
        }
        if (VALUES.containsKey(type)) {
            return VALUES.get(type);
        }
        if (!(type instanceof Class<?> record) || !record.isRecord()) {
            throw new AssertionError("add a sample of " + type);
        }
        List<RecordComponent> parts = List.of(record.getRecordComponents());
        try {
            return record.getConstructor(
                            parts.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(parts.stream()
                            .map(part -> sample(part.getGenericType()))
                            .toArray());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(record.toString(), e);
        }
    }
}
