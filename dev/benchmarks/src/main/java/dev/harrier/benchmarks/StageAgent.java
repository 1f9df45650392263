package dev.harrier.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.matcher.ElementMatchers;
import org.jspecify.annotations.Nullable;

/**
 * A Java agent that notes when each {@link Stage} ends, so that Harrier itself carries no timers. At exit it writes a line of {@link
 * System#nanoTime} values for each signed transaction, to the file that its argument names.
 */
@SuppressWarnings("EnumOrdinal") // the stages are in the order of their columns
public final class StageAgent {
    private static final int STAGES = Stage.values().length;
    private static final int SIGN = Stage.SIGN.ordinal();
    private static final long[] ENDS = new long[STAGES];
    private static final long[] KEPT = new long[STAGES * 10_000];
    private static volatile int kept;
    private static @Nullable Thread loop;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Ordinal {}

    private StageAgent() {}

    public static void premain(String file, Instrumentation instrumentation) {
        AgentBuilder agent = new AgentBuilder.Default().disableClassFormatChanges();
        for (Stage stage : Stage.values()) {
            Advice advice = Advice.withCustomMapping()
                    .bind(Ordinal.class, stage.ordinal())
                    .to(stage.onReturn ? OnReturn.class : OnCall.class);
            agent = agent.type(ElementMatchers.named(stage.type)
                            .or(ElementMatchers.nameEndsWith(".internal." + stage.type)))
                    .transform((type, description, loader, module, domain) ->
                            type.visit(advice.on(ElementMatchers.named(stage.method))));
        }
        agent.installOn(instrumentation);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> write(Path.of(file))));
    }

    /** Only the sniper's loop counts. */
    public static void ended(int stage) {
        Thread current = Thread.currentThread();
        if (loop == null && current.getName().startsWith("harrier-sniper")) {
            loop = current;
        }
        if (current.equals(loop)) {
            ENDS[stage] = System.nanoTime();
            if (stage == 0) {
                ENDS[SIGN] = 0;
            } else if (stage == STAGES - 1 && ENDS[SIGN] != 0 && kept < KEPT.length) {
                int at = kept;
                System.arraycopy(ENDS, 0, KEPT, at, STAGES);
                kept = at + STAGES;
                ENDS[SIGN] = 0;
            }
        }
    }

    private static void write(Path file) {
        List<String> lines = IntStream.range(0, kept / STAGES)
                .mapToObj(trade -> Arrays.stream(KEPT, trade * STAGES, (trade + 1) * STAGES)
                        .mapToObj(Long::toString)
                        .collect(Collectors.joining(" ")))
                .toList();
        try {
            Files.write(file, lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static final class OnCall {
        @Advice.OnMethodEnter
        static void note(@Ordinal int stage) {
            ended(stage);
        }

        private OnCall() {}
    }

    static final class OnReturn {
        @Advice.OnMethodExit
        static void note(@Ordinal int stage) {
            ended(stage);
        }

        private OnReturn() {}
    }
}
