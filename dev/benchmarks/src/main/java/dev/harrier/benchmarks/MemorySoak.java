package dev.harrier.benchmarks;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Resident memory at 10,000 transactions a second, while coins come and go: with stdout read, with a
 * consumer that never reads it, and with the dashboard open and Kafka's brokers away. The first argument is the seconds
 * for each, and any others choose among them.
 */
public final class MemorySoak {
    private static final int RATE = Integer.getInteger("rate", 10_000);
    private static final int LAUNCHES_PER_SECOND = RATE / 50;
    private static final int WATCHED = RATE / 2;

    private MemorySoak() {}

    public static void main(String[] args) throws Exception {
        int seconds = args.length == 0 ? 120 : Integer.parseInt(args[0]);
        for (String part :
                args.length > 1 ? List.of(args).subList(1, args.length) : List.of("read", "unread", "kafka")) {
            boolean read = !part.equals("unread");
            boolean kafka = part.equals("kafka");
            Map<String, String> settings = Map.of(
                    "MONITORING_WINDOW_SECS",
                    "25",
                    "KAFKA_BOOTSTRAP_SERVERS",
                    kafka ? "127.0.0.1:" + KafkaBroker.freePort() : "");
            try (PreparedTransactions prepared = new PreparedTransactions(1, WATCHED);
                    FeedServer feedServer = new GrpcFeedServer(null);
                    BenchmarkRound round = new BenchmarkRound(
                            SniperProcess.Program.HARRIER,
                            prepared,
                            feedServer,
                            0,
                            read ? WATCHED : 0,
                            new HarrierOptions(settings, false, kafka),
                            read)) {
                round.launch();
                PreparedTransactions.Frame launch = freshLaunches(feedServer, prepared.targets.get(0));
                List<Double> megabytes = new ArrayList<>();
                long serial = 1L << 40;
                for (int tenth = 0; tenth < 10; tenth++) {
                    for (int step = 0; step < seconds; step++) {
                        round.play(Duration.ofMillis(100), RATE, 0);
                        for (int i = 0; i < LAUNCHES_PER_SECOND / 10; i++) {
                            round.send(launch, ++serial);
                        }
                    }
                    megabytes.add(round.sniper.residentMegabytes());
                }
                System.out.printf(
                        Locale.ROOT,
                        "%-7s MB at each tenth of %d s: %s; last over fifth %.2fx; the feed is %s%n",
                        part,
                        seconds,
                        megabytes.stream().map(Math::round).toList(),
                        megabytes.get(9) / megabytes.get(4),
                        feedServer.hasSubscriber() ? "connected" : "paused");
            }
        }
    }

    /** One launch, with a new mint, curve and time whenever it is sent. */
    private static PreparedTransactions.Frame freshLaunches(FeedServer feedServer, PreparedTransactions.Target coin) {
        PreparedTransactions.Frame frame = feedServer.frame(coin.launch());
        byte[] bytes = frame.at(PreparedTransactions.SLOT_MARK, 0, 0);
        int mintAt = PreparedTransactions.indexOf(
                bytes, coin.mint().toBytes(), PreparedTransactions.indexOf(bytes, CreateEvent.DISCRIMINATOR, 0));
        int keyAt = PreparedTransactions.indexOf(bytes, coin.mint().toBytes(), 0);
        return (slot, index, serial) -> {
            long unique = serial * 0x9e3779b97f4a7c15L;
            LittleEndian.putLong(bytes, keyAt, unique);
            LittleEndian.putLong(bytes, mintAt, unique);
            LittleEndian.putLong(bytes, mintAt + Address.LENGTH, unique);
            LittleEndian.putLong(
                    bytes, mintAt + 4 * Address.LENGTH, Instant.now().getEpochSecond());
            return frame.at(slot, index, serial);
        };
    }
}
