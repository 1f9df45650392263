package dev.harrier.sniper.runtime.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BuyErrors;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.streams.rpc.internal.RpcException;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.internal.Failures;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Retries;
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
    /** A node that lacks the blockhash or the slot is behind the feed, and gets this long, this often, to catch up. */
    private static final Duration CATCH_UP = Duration.ofMillis(400);

    private static final int TRIES = 8;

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
                .thenComposeAsync(base64 -> attempt(Base64.getDecoder().decode(base64), buy.slot(), TRIES), background);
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

    private CompletableFuture<RpcClient.Simulated> attempt(byte[] transaction, long slot, int triesLeft) {
        return rpc.simulate(transaction, slot)
                .handle((simulated, thrown) -> {
                    boolean behind = thrown == null
                            ? simulated.error() != null
                                    && simulated.error().asText().equals("BlockhashNotFound")
                            : Failures.unwrap(thrown) instanceof RpcException error && error.isBehind();
                    if (!behind) {
                        return thrown == null
                                ? CompletableFuture.completedFuture(simulated)
                                : CompletableFuture.<RpcClient.Simulated>failedFuture(thrown);
                    }
                    // The client has itself retried a slot that was not reached.
                    int left = triesLeft - (thrown == null ? 1 : TRIES / 2);
                    return left > 0
                            ? Retries.after(CATCH_UP, loop).thenCompose(waited -> attempt(transaction, slot, left))
                            : CompletableFuture.<RpcClient.Simulated>failedFuture(new ServiceException(
                                    ServiceException.Kind.UNAVAILABLE,
                                    "the RPC node is behind, and has not seen the "
                                            + (thrown == null ? "blockhash" : "slot") + " yet"));
                })
                .thenCompose(result -> result);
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
