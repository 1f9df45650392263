package dev.harrier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.SecureRandom;
import java.security.spec.X509EncodedKeySpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** One sniper on one stream: trades on a schedule that does not wait for it, and the buys that it makes of them. */
final class BenchmarkRound implements AutoCloseable {
    /** One trade in this many is of a watched coin that stays below the threshold. */
    private static final int WATCHED_SHARE = 10;

    private static final long SLOT_NANOS = 200_000_000;
    /** A write that takes longer than this was held up by the reader. */
    private static final long HELD_UP_NANOS = 2_000_000;

    /** The write of a crossing trade and the arrival of its buy, by {@link System#nanoTime}. */
    record Timed(long sentAt, long arrivedAt) {}

    final SniperProcess sniper;
    private final SniperProcess.Program program;
    private final PreparedTransactions prepared;
    private final FeedServer feedServer;
    private final Keypair keypair;
    private final boolean sells;
    private final List<PreparedTransactions.Frame> ignored;
    private final List<PreparedTransactions.Frame> launches = new ArrayList<>();
    private final List<PreparedTransactions.Frame> watched = new ArrayList<>();
    private final List<PreparedTransactions.Frame> crossings;
    private final List<Long> crossedAt = new ArrayList<>();
    private long slot;
    private long slotEnds;
    private int index;
    private long serial;
    private long trades;
    private long heldUpUntil = System.nanoTime();

    BenchmarkRound(
            SniperProcess.Program program,
            PreparedTransactions prepared,
            FeedServer feedServer,
            int targets,
            int quiet,
            HarrierOptions options,
            boolean readsOn)
            throws IOException {
        this.program = program;
        this.sells = options.sells();
        this.prepared = prepared;
        this.feedServer = feedServer;
        ignored = prepared.ignored.stream().map(feedServer::frame).toList();
        crossings = prepared.targets.stream()
                .limit(targets)
                .map(target -> feedServer.frame(target.crossing()))
                .toList();
        prepared.targets.stream().limit(targets).forEach(target -> launches.add(feedServer.frame(target.launch())));
        prepared.quiet.stream().limit(quiet).forEach(coin -> launches.add(feedServer.frame(coin.launch())));
        prepared.quiet.stream().limit(quiet).forEach(coin -> watched.add(feedServer.frame(coin.buy())));
        prepared.quiet.stream().limit(quiet).forEach(coin -> watched.add(feedServer.frame(coin.sell())));

        byte[] seed = new byte[32];
        new SecureRandom().nextBytes(seed);
        byte[] key = ByteBuffer.allocate(64)
                .put(seed)
                .put(Ed25519Signer.publicKey(seed))
                .array();
        keypair = Keypair.of(key);
        Map<String, String> settings = Map.of(
                "FEED_STAGE_URL",
                feedServer.url(),
                "RPC_URL",
                prepared.simulator.rpcUrl().toString(),
                "RPC_CALLS_PER_SECOND",
                "100", // or simulations would queue, and count as CPU for streaming
                "SOL_PRICE_USD",
                "150",
                "MIN_MARKET_CAP_USD",
                "8000",
                "COLLECTION_WINDOW_SECS",
                "0",
                "MONITORING_WINDOW_SECS",
                "3600",
                "BUYER_KEYPAIR",
                IntStream.range(0, key.length)
                        .mapToObj(i -> key[i] & 0xff)
                        .toList()
                        .toString());
        feedServer.open();
        System.gc(); // rather than while this process keeps time
        sniper = new SniperProcess(program, settings, options, readsOn);
        while (!feedServer.hasSubscriber()) {
            LockSupport.parkNanos(100_000);
        }
        slotEnds = System.nanoTime();
    }

    /** Sends the launches, at 2,000 a second, and waits until they have been taken in. */
    void launch() {
        for (PreparedTransactions.Frame launch : launches) {
            send(launch, ++serial);
            LockSupport.parkNanos(450_000);
        }
        for (int waited = 0; program.signs() && sniper.launches.get() < launches.size(); waited++) {
            if (waited == 5_000) {
                throw new IllegalStateException(
                        program + " saw " + sniper.launches + " launches of " + launches.size());
            }
            LockSupport.parkNanos(1_000_000);
        }
    }

    /**
     * Plays trades, and returns how many.
     *
     * @param crossingCount how many of them, evenly spread, take a coin over the threshold
     */
    long play(Duration length, int perSecond, int crossingCount) {
        long count = length.toMillis() * perSecond / 1_000;
        long every = crossingCount == 0 ? Long.MAX_VALUE : count / crossingCount;
        long start = System.nanoTime();
        for (long i = 0; i < count; i++) {
            long due = start + i * 1_000_000_000 / perSecond;
            for (long wait = due - System.nanoTime(); wait > 0; wait = due - System.nanoTime()) {
                LockSupport.parkNanos(wait);
            }
            if (i % every == every / 2) {
                byte[] frame = stamp(crossings.get(crossedAt.size()), (long) MinimalClient.MARK << 32 | ++serial);
                // A trade that the reader kept from being written on time counts from when it was due.
                boolean heldUp = due - heldUpUntil < 0;
                write(frame);
                crossedAt.add(heldUp ? due : feedServer.writtenAt());
            } else if (++trades % WATCHED_SHARE == 0 && !watched.isEmpty()) {
                send(watched.get((int) (trades / WATCHED_SHARE % watched.size())), ++serial);
            } else {
                send(ignored.get((int) (trades % ignored.size())), ++serial);
            }
        }
        return count;
    }

    void send(PreparedTransactions.Frame frame, long id) {
        write(stamp(frame, id));
    }

    private byte[] stamp(PreparedTransactions.Frame frame, long id) {
        if (System.nanoTime() - slotEnds >= 0) {
            slotEnds += SLOT_NANOS;
            slot = Math.max(slot, prepared.simulator.market().slot() - 1); // never ahead of the RPC node
            feedServer.send(feedServer.slot(slot));
        }
        return frame.at(slot, index++ % 1_000_000, id);
    }

    private void write(byte[] frame) {
        long before = System.nanoTime();
        feedServer.send(frame);
        long after = System.nanoTime();
        if (after - before > HELD_UP_NANOS) {
            heldUpUntil = after;
        }
    }

    /** From the write of each crossing trade to the arrival of its buy, in microseconds. */
    List<Double> latencies() throws GeneralSecurityException {
        return timed().stream()
                .map(buy -> (buy.arrivedAt() - buy.sentAt()) / 1e3)
                .toList();
    }

    /** Every buy is verified. */
    List<Timed> timed() throws GeneralSecurityException {
        for (int waited = 0; sniper.buys.size() < crossedAt.size() && waited < 10_000; waited++) {
            LockSupport.parkNanos(1_000_000);
        }
        List<SniperProcess.Line> buys = List.copyOf(sniper.buys);
        if (buys.size() != crossedAt.size()) {
            throw new IllegalStateException(
                    program + " made " + buys.size() + " buys of " + crossedAt.size() + "; see " + SniperProcess.log());
        }
        List<Timed> timed = new ArrayList<>();
        for (int i = 0; i < buys.size(); i++) {
            if (program.signs()) {
                verify(buys.get(i).text(), prepared.targets.get(i));
            }
            // A listener has the buy before it has printed anything.
            JsonNode receivedAt =
                    Json.readOrMissing(buys.get(i).text().getBytes(UTF_8)).path("receivedAt");
            timed.add(new Timed(crossedAt.get(i), receivedAt.asLong(buys.get(i).arrivedAt())));
        }
        return timed;
    }

    /** By the JDK's Ed25519. The two buy instructions put the token amount in different places. */
    private void verify(String line, PreparedTransactions.Target target) throws GeneralSecurityException {
        SignedMessage signed = WireFormat.read(Base64.getDecoder()
                .decode(Json.readOrMissing(line.getBytes(UTF_8))
                        .path("transaction")
                        .asText()));
        byte[] x509 = ByteBuffer.allocate(44)
                .put(HexFormat.of().parseHex("302a300506032b6570032100"))
                .put(keypair.address().toBytes())
                .array();
        java.security.Signature ed25519 = java.security.Signature.getInstance("Ed25519");
        ed25519.initVerify(KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(x509)));
        ed25519.update(WireFormat.write(signed.message()));
        List<Address> keys = signed.message().keys();
        Message.Call buy = signed.message()
                .instructions()
                .get(signed.message().instructions().size() - (sells ? 2 : 1)); // a sale ends by closing its account
        double tokens = program == SniperProcess.Program.PEER
                ? LittleEndian.getLong(buy.data(), 8)
                : LittleEndian.getLong(buy.data(), 16) / 0.95;
        if (!ed25519.verify(signed.signatures().get(0))
                || !keys.get(buy.program()).equals(Pump.PROGRAM)
                || !keys.containsAll(List.of(target.mint(), Pump.bondingCurve(target.mint())))
                || (!sells && Math.abs(tokens / target.tokens() - 1) > 1e-4)) {
            throw new IllegalStateException(program + " made a wrong buy: " + line);
        }
    }

    @Override
    public void close() throws IOException {
        sniper.close();
        feedServer.close();
    }
}
