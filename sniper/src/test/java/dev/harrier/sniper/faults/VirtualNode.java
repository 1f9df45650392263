package dev.harrier.sniper.faults;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.simulator.internal.rpc.PythAccounts;
import dev.harrier.transport.internal.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JSON-RPC node, and what is wrong with it now. It has Pyth's price too: $100. */
final class VirtualNode {
    private static final String GLOBAL = Tx.accountJson(
            dev.harrier.simulator.internal.program.ProgramSettings.global()
                    .getData()
                    .toByteArray(),
            Pump.PROGRAM);

    record Call(long at, String method) {}

    final List<Call> calls = new ArrayList<>();
    private final VirtualLoop loop;
    private final VirtualChain chain;

    /** If not 0, every call gets this HTTP status. */
    int refusal;

    String refusalText = "";
    long slotsBehind;

    /** If set, it goes on giving this blockhash, as from a cache, while its slot moves on. */
    Address cachedBlockhash;

    /** How many simulations are yet to find that the node lacks their blockhash. */
    int unknownBlockhashes;

    boolean hasPyth = true;

    VirtualNode(VirtualLoop loop, VirtualChain chain) {
        this.loop = loop;
        this.chain = chain;
    }

    VirtualSocket accept() {
        return new VirtualSocket(loop) {
            @Override
            void read() {
                String[] request = request();
                if (request != null) {
                    JsonNode call = Json.readOrMissing(request[1]);
                    calls.add(new Call(loop.millis(), call.path("method").asText()));
                    respond(
                            refusal == 0 ? 200 : refusal,
                            refusal == 0
                                    ? "{" + answer(call.path("method").asText(), call.path("params")) + "}"
                                    : refusalText);
                }
            }
        };
    }

    private String answer(String method, JsonNode params) {
        VirtualChain.Block block = chain.finished(slotsBehind);
        if (params.findPath("minContextSlot").asLong() > block.slot) {
            return "\"error\":{\"code\":-32016,\"message\":\"Minimum context slot has not been reached\"}";
        }
        String context = "{\"context\":{\"slot\":" + block.slot + "},\"value\":";
        return "\"result\":"
                + switch (method) {
                    case "getRecentPrioritizationFees" -> "[]";
                    case "getSlot" -> block.slot;
                    case "getLatestBlockhash" ->
                        context + "{\"blockhash\":\"" + Objects.requireNonNullElse(cachedBlockhash, block.hash)
                                + "\"}}";
                    case "getMultipleAccounts" ->
                        params.path(0)
                                .valueStream()
                                .map(address -> account(Address.of(address.asText()), block.slot))
                                .collect(Collectors.joining(",", context + "[", "]}"));
                    case "getSignaturesForAddress" ->
                        signatures(params.at("/1/before").asText(), block.slot);
                    case "getTransaction" -> {
                        byte[] signature = Base58.decode(params.path(0).asText());
                        yield confirmed(block.slot)
                                .filter(found -> Arrays.equals(found.signature, signature))
                                .findFirst()
                                .map(Tx::json)
                                .orElse("null");
                    }
                    case "simulateTransaction" ->
                        context + "{\"err\":" + (unknownBlockhashes-- > 0 ? "\"BlockhashNotFound\"" : "null") + "}}";
                    default -> throw new AssertionError(method);
                };
    }

    private String account(Address address, long slot) {
        if (address.equals(Pump.GLOBAL)) {
            return GLOBAL;
        }
        var pyth = hasPyth
                ? PythAccounts.at(address, 100, Instant.ofEpochMilli(VirtualLoop.EPOCH_MILLIS + loop.millis()))
                : null;
        if (pyth != null) {
            return Tx.accountJson(
                    pyth.getData().toByteArray(), Address.of(pyth.getOwner().toByteArray()));
        }
        return chain.coins.stream()
                .filter(coin -> coin.curve.equals(address))
                .map(coin -> coin.stateAt(slot))
                .filter(Objects::nonNull)
                .findFirst()
                .map(state -> Tx.accountJson(state.account(), Pump.PROGRAM))
                .orElse("null");
    }

    private String signatures(String before, long slot) {
        Stream<Tx> creates = confirmed(slot)
                .filter(transaction -> transaction.create)
                .sorted(Comparator.<Tx>comparingLong(create -> create.block.slot)
                        .reversed());
        return (before.isEmpty()
                        ? creates
                        : creates.dropWhile(create ->
                                        !Base58.encode(create.signature).equals(before))
                                .skip(1))
                .limit(20)
                .map(create -> "{\"signature\":\"" + Base58.encode(create.signature) + "\",\"slot\":"
                        + create.block.slot + "}")
                .collect(Collectors.joining(",", "[", "]"));
    }

    private Stream<Tx> confirmed(long slot) {
        return chain.coins.stream()
                .flatMap(coin -> coin.history.stream())
                .filter(transaction -> !transaction.block.dead && transaction.block.slot <= slot);
    }
}
