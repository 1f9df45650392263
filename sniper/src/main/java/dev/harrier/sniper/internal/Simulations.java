package dev.harrier.sniper.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BuyErrors;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Has the RPC node try each buy, once it has been reported. Each gets exactly one result. For the sniper's loop only. */
public final class Simulations {
    private static final String NOT_RUN = "not simulated: ";
    private final Loop loop;
    private final RpcClient rpc;
    private final Clock clock;
    private final Consumer<SniperEvent> events;
    private final IdentityHashMap<CompletableFuture<RpcClient.Simulated>, CompletableFuture<?>> pending =
            new IdentityHashMap<>();

    Simulations(Loop loop, RpcClient rpc, Clock clock, Consumer<SniperEvent> events) {
        this.loop = loop;
        this.rpc = rpc;
        this.clock = clock;
        this.events = events;
    }

    /** @param background where the request is put together, away from the sniper's loop */
    void simulate(SniperEvent.Buy buy, Executor background) {
        CompletableFuture<RpcClient.Simulated> call = CompletableFuture.completedFuture(buy.transaction())
                .thenComposeAsync(base64 -> rpc.simulate(Base64.getDecoder().decode(base64), buy.slot()), background);
        pending.put(
                call,
                call.handleAsync(
                        (simulated, thrown) -> {
                            pending.remove(call);
                            events.accept(
                                    thrown == null
                                            ? result(clock.instant(), buy.mint(), simulated)
                                            : notRun(buy.mint(), Failures.of(thrown)));
                            return true;
                        },
                        loop));
    }

    /** Completes when every buy has its result, which for those that take too long is that they were not simulated. */
    CompletableFuture<?> finish(Duration patience) {
        ServiceException stopped = new ServiceException(ServiceException.Kind.UNAVAILABLE, "the sniper stopped first");
        loop.schedule(
                patience, () -> List.copyOf(pending.keySet()).forEach(call -> call.completeExceptionally(stopped)));
        return CompletableFuture.allOf(pending.values().toArray(CompletableFuture<?>[]::new));
    }

    private SniperEvent.Simulation notRun(Address mint, ServiceException failure) {
        return new SniperEvent.Simulation(
                clock.instant(), mint, false, NOT_RUN + failure.getMessage(), null, 0, List.of());
    }

    /** Whether the RPC node gave no verdict, which says nothing against the buy. Safe on any thread. */
    public static boolean wentUnanswered(SniperEvent.Simulation simulation) {
        return simulation.error() != null && simulation.error().startsWith(NOT_RUN);
    }

    static SniperEvent.Simulation result(Instant time, Address mint, RpcClient.Simulated simulated) {
        JsonNode error = simulated.error();
        if (error == null) {
            return new SniperEvent.Simulation(
                    time, mint, true, null, null, simulated.unitsConsumed(), simulated.logs());
        }
        JsonNode inInstruction = error.path("InstructionError");
        JsonNode reason = inInstruction.isArray() ? inInstruction.path(1) : error;
        String name =
                reason.isObject() && !reason.isEmpty() ? reason.fieldNames().next() : reason.asText(reason.toString());
        String place = inInstruction.isArray()
                ? " in instruction " + inInstruction.path(0).asInt()
                : "";
        String code = "";
        if (reason.has("Custom")) {
            long number = reason.get("Custom").asLong();
            name = Objects.requireNonNullElseGet(
                    nameInLogs(number, simulated.logs()),
                    () -> Objects.requireNonNullElse(BuyErrors.name(number), "Custom"));
            code = " (" + number + ")";
        }
        return new SniperEvent.Simulation(
                time,
                mint,
                false,
                name + code + place,
                BuyErrors.usualCause(name),
                simulated.unitsConsumed(),
                simulated.logs());
    }

    /** Anchor logs an error's name, which covers the codes that are newer than our list. */
    private static @Nullable String nameInLogs(long code, List<String> logs) {
        Pattern anchor = Pattern.compile("Error Code: (\\w+)\\. Error Number: " + code + "\\.");
        return logs.stream()
                .map(anchor::matcher)
                .filter(Matcher::find)
                .map(found -> found.group(1))
                .findFirst()
                .orElse(null);
    }
}
