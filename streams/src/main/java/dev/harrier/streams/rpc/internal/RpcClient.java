package dev.harrier.streams.rpc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.internal.Credits;
import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import dev.harrier.transport.internal.Http;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Loop;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Reply;
import dev.harrier.transport.internal.Retries;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Solana JSON-RPC calls that Harrier makes. They only read, so all are retried; there is no way to send a
 * transaction. Call it from any thread. Results complete on the HTTP client's loop, or fail with a
 * {@link ServiceException}.
 */
public final class RpcClient {
    /** The most accounts that one call may ask for. */
    public static final int MAX_ACCOUNTS = 100;

    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final int ATTEMPTS = 4;
    private static final Map<String, String> HEADERS = Map.of("Content-Type", "application/json");

    /** What every decision waits for goes ahead of what one coin does. */
    private static final Set<String> URGENT = Set.of("getLatestBlockhash", "getSlot", "getMultipleAccounts");

    public record Blockhash(Address hash, long slot) {}

    /** Accounts in the order asked for, all from one slot; null where there is none. Owners are in base58. */
    public record Accounts(long slot, List<byte @Nullable []> data, List<String> owners) {}

    /** @param error the transaction's error as the node gave it, or null if it would succeed */
    public record Simulated(@Nullable JsonNode error, long unitsConsumed, List<String> logs) {}

    public record Signature(String signature, long slot, boolean failed) {}

    private final Http http;
    private final Loop loop;
    private final URI url;
    private final Redactor redactor;
    private final Duration timeout;
    private final AtomicLong nextId = new AtomicLong(1);
    private final AtomicLong calls = new AtomicLong();
    private @Nullable RateBudget budget;
    /** A rate limit is on the key, so its {@code Retry-After} holds back every call. By the loop's clock. */
    private volatile long quietUntil;

    private volatile String quietBecause = "";
    private volatile boolean worked;

    public RpcClient(Http http, URI url) {
        this(http, url, TIMEOUT);
    }

    public RpcClient(Http http, URI url, Duration timeout) {
        this.http = http;
        this.loop = http.loop();
        this.url = Urls.require(url, "https", "http");
        this.redactor = new Redactor(url);
        this.timeout = timeout;
        this.quietUntil = loop.nanoTime();
    }

    /** Holds all its calls to so many a second. Call it before the first. */
    public RpcClient limitedTo(int callsPerSecond) {
        budget = new RateBudget(loop, callsPerSecond);
        return this;
    }

    /** How many requests it has sent, repeated ones included. */
    public long calls() {
        return calls.get();
    }

    /** Whether a call has ever been answered, which shows that the URL and the key are right. */
    public boolean hasWorked() {
        return worked;
    }

    /** The newest slot that the node has at this commitment. It is asked once, since a late answer would be an old one. */
    public CompletableFuture<Long> slot(Commitment commitment) {
        return call("getSlot", Json.array().add(at(commitment)), 1, result -> Long.parseLong(result.asText()));
    }

    /** A confirmed blockhash, which no fork will take away. */
    public CompletableFuture<Blockhash> latestBlockhash() {
        return call(
                "getLatestBlockhash",
                Json.array().add(at(Commitment.CONFIRMED)),
                result -> new Blockhash(
                        Address.of(
                                result.required("value").required("blockhash").asText()),
                        slot(result)));
    }

    /** @param minSlot the node must have reached it; 0 for any */
    public CompletableFuture<Accounts> accounts(List<Address> addresses, Commitment commitment, long minSlot) {
        ArrayNode params = Json.array()
                .add(texts(addresses))
                .add(from(at(commitment), minSlot).put("encoding", "base64"));
        return call("getMultipleAccounts", params, result -> {
            List<byte @Nullable []> data = new ArrayList<>();
            List<String> owners = new ArrayList<>();
            for (int i = 0; i < addresses.size(); i++) {
                JsonNode account = result.required("value").required(i);
                data.add(account.isNull() ? null : AccountJson.data(account));
                owners.add(account.path("owner").asText());
            }
            return new Accounts(slot(result), data, owners);
        });
    }

    /** In lamports. */
    public CompletableFuture<Long> balance(Address wallet) {
        return call(
                "getBalance",
                Json.array().add(wallet.toString()).add(at(Commitment.CONFIRMED)),
                result -> Long.parseLong(result.required("value").asText()));
    }

    /** To the second. */
    public CompletableFuture<Instant> blockTime(long slot) {
        return call(
                "getBlockTime",
                Json.array().add(slot),
                result -> Instant.EPOCH.plusMillis(1_000 * Long.parseLong(result.asText())));
    }

    /** A transaction's outcome, shaped as a signature subscription's, if it has reached the commitment. */
    public CompletableFuture<Optional<JsonNode>> outcome(String signature, Commitment commitment) {
        ArrayNode params =
                Json.array().add(Json.array().add(signature)).add(Json.object().put("searchTransactionHistory", true));
        return call("getSignatureStatuses", params, result -> {
            JsonNode status = result.required("value").path(0);
            if (!status.isObject()
                    || Commitment.valueOf(status.path("confirmationStatus")
                                            .asText("processed")
                                            .toUpperCase(Locale.ROOT))
                                    .compareTo(commitment)
                            < 0) {
                return Optional.empty();
            }
            ObjectNode outcome = Json.object();
            outcome.putObject("context").set("slot", status.get("slot"));
            outcome.putObject("value").set("err", status.get("err"));
            return Optional.of(outcome);
        });
    }

    /** For each recent slot, the lowest price in micro-lamports at which a writer of these accounts got in. */
    public CompletableFuture<List<Long>> recentPriorityFees(List<Address> writable) {
        return call(
                "getRecentPrioritizationFees",
                Json.array().add(texts(writable)),
                result -> items(result)
                        .map(slot -> slot.required("prioritizationFee").asLong())
                        .toList());
    }

    /**
     * Simulates a transaction. A provider could broadcast what it is given, so its signatures are zeroed first.
     *
     * @param minSlot the node must have reached it, or it may not know the coin yet
     */
    public CompletableFuture<Simulated> simulate(byte[] transaction, long minSlot) {
        SignedMessage signed = WireFormat.read(transaction);
        List<byte[]> zeros = signed.signatures().stream()
                .map(signature -> new byte[signature.length])
                .toList();
        ArrayNode params = Json.array()
                .add(Base64.getEncoder().encodeToString(WireFormat.write(new SignedMessage(zeros, signed.message()))))
                .add(from(at(Commitment.PROCESSED), minSlot)
                        .put("encoding", "base64")
                        .put("sigVerify", false));
        return call("simulateTransaction", params, result -> {
            JsonNode value = result.required("value");
            return new Simulated(
                    value.required("err").isNull() ? null : value.get("err"),
                    value.path("unitsConsumed").asLong(),
                    value.path("logs").valueStream().map(JsonNode::asText).toList());
        });
    }

    /** Empty until the transaction is confirmed. */
    public CompletableFuture<Optional<ParsedTransaction>> transaction(String signature) {
        ArrayNode params = Json.array()
                .add(signature)
                .add(at(Commitment.CONFIRMED).put("encoding", "json").put("maxSupportedTransactionVersion", 1));
        return call(
                "getTransaction",
                params,
                result -> result.isNull() ? Optional.empty() : Optional.of(TransactionJson.read(result)));
    }

    /** Confirmed transactions that list an address, newest first, from just before {@code before} if that is given. */
    public CompletableFuture<List<Signature>> signatures(
            Address address, @Nullable String before, int limit, long minSlot) {
        ObjectNode config = from(at(Commitment.CONFIRMED), minSlot).put("limit", limit);
        if (before != null) {
            config.put("before", before);
        }
        return call(
                "getSignaturesForAddress",
                Json.array().add(address.toString()).add(config),
                result -> items(result)
                        .map(item -> new Signature(
                                item.required("signature").asText(),
                                item.required("slot").asLong(),
                                item.hasNonNull("err")))
                        .toList());
    }

    private <T> CompletableFuture<T> call(String method, ArrayNode params, Function<JsonNode, T> reader) {
        return call(method, params, ATTEMPTS, reader);
    }

    private <T> CompletableFuture<T> call(String method, ArrayNode params, int attempts, Function<JsonNode, T> reader) {
        ObjectNode envelope = Json.object()
                .put("jsonrpc", "2.0")
                .put("id", nextId.getAndIncrement())
                .put("method", method);
        Http.Request request = new Http.Request(
                "POST", url, HEADERS, envelope.set("params", params).toString().getBytes(UTF_8), timeout);
        return Retries.upTo(attempts, loop, () -> whenAllowed(request, URGENT.contains(method)))
                .thenApply(result -> {
                    try {
                        return reader.apply(result);
                    } catch (IllegalArgumentException e) {
                        throw new ServiceException(
                                Kind.REFUSED,
                                "unexpected answer to " + method + ": "
                                        + redactor.scrub(String.valueOf(e.getMessage())));
                    }
                });
    }

    private CompletableFuture<JsonNode> whenAllowed(Http.Request request, boolean urgent) {
        Duration wait = Duration.ofNanos(quietUntil - loop.nanoTime());
        if (wait.compareTo(Retries.LONGEST_WAIT) > 0) {
            return CompletableFuture.failedFuture(new ServiceException(
                    Kind.RATE_LIMITED, "rate limited for another " + wait.toSeconds() + " s: " + quietBecause, wait));
        }
        if (wait.compareTo(Duration.ZERO) > 0) {
            return Retries.after(wait, loop).thenCompose(waited -> whenAllowed(request, urgent));
        }
        return budget == null ? send(request) : budget.permit(urgent).thenCompose(permitted -> send(request));
    }

    private CompletableFuture<JsonNode> send(Http.Request request) {
        calls.incrementAndGet();
        return http.send(request).thenApply(this::result);
    }

    private JsonNode result(Reply reply) {
        if (!reply.isSuccess()) {
            throw heeded(reply.failure(redactor));
        }
        JsonNode envelope = Json.readOrMissing(reply.body());
        if (envelope.hasNonNull("error")) {
            throw heeded(new RpcException(envelope.get("error"), redactor));
        }
        if (!envelope.has("result")) {
            throw new ServiceException(Kind.UNAVAILABLE, "the answer is not JSON-RPC; is this a Solana RPC URL?");
        }
        worked = true;
        return envelope.get("result");
    }

    private ServiceException heeded(ServiceException refusal) {
        ServiceException failure = Credits.recognise(refusal);
        long until = loop.nanoTime() + failure.retryAfter().toNanos();
        if (until - quietUntil > 0) {
            quietBecause = failure.getMessage();
            quietUntil = until;
        }
        return failure;
    }

    /** An answer that is no list must not pass for an empty one. */
    private static Stream<JsonNode> items(JsonNode result) {
        if (!result.isArray()) {
            throw new IllegalArgumentException("it is not a list");
        }
        return result.valueStream();
    }

    private static long slot(JsonNode result) {
        return result.path("context").path("slot").asLong();
    }

    private static ObjectNode at(Commitment commitment) {
        return Json.object().put("commitment", commitment.toString());
    }

    private static ObjectNode from(ObjectNode config, long minSlot) {
        return minSlot == 0 ? config : config.put("minContextSlot", minSlot);
    }

    private static ArrayNode texts(List<Address> addresses) {
        ArrayNode texts = Json.array();
        addresses.forEach(address -> texts.add(address.toString()));
        return texts;
    }
}
