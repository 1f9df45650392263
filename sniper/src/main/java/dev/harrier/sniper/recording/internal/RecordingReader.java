package dev.harrier.sniper.recording.internal;

import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.event.internal.SimulatorDetector;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a recording, one input at a time and in constant memory. Lines of a type that it does not know are passed over.
 * The message of each {@link IOException} is for the user. One thread.
 */
public final class RecordingReader implements Closeable {
    /** A launch with all the trades that overtook it fits. */
    private static final int MOST_LINES_PER_INPUT = 100_000;
    /** The year 10000, and a slot as far off. */
    static final long LATEST = 253_402_300_800_000L;

    private final LineSource lines;
    private final Row row = new Row();
    private final Header header;
    private final List<Entry.FilterVerdict> verdicts = new ArrayList<>();
    private final List<FeedState> feeds = new ArrayList<>();
    private final List<Input.PoolTrade> poolTrades = new ArrayList<>();
    private final List<Input.EarlierLaunch> earlier = new ArrayList<>();
    private @Nullable Boolean simulated;
    private boolean whole;

    public RecordingReader(InputStream in) throws IOException {
        lines = new LineSource(in);
        try {
            header = readHeader();
        } catch (IOException e) {
            lines.close();
            throw e;
        }
    }

    private Header readHeader() throws IOException {
        if (!lines.next()) {
            throw new IOException("it is empty");
        }
        if (!parse() || !row.is("format", Header.FORMAT)) {
            throw new IOException("it does not begin with a recording's header. Recordings are made with --record");
        }
        try {
            long version = row.whole("version", 1, Integer.MAX_VALUE);
            if (version > Header.VERSION) {
                throw new IOException("it is of format version " + version + ", and this Harrier reads up to "
                        + Header.VERSION + ". Upgrade Harrier");
            }
            return new Header(
                    time("at"),
                    Duration.ofMillis(time("followMillis")),
                    row.textsByName("settings"),
                    row.texts("filters"),
                    row.flag("pools"));
        } catch (MalformedDataException e) {
            throw damaged(e.getMessage());
        }
    }

    public Header header() {
        return header;
    }

    /** Null at the end, or where the file stops short. */
    public @Nullable Entry next() throws IOException {
        List<ObservedTransaction> observations = new ArrayList<>(1);
        verdicts.clear();
        feeds.clear();
        poolTrades.clear();
        earlier.clear();
        for (int taken = 0; lines.next(); ) {
            if (!parse()) {
                if (lines.isUnterminated()) {
                    break;
                }
                throw damaged("it is not a JSON object");
            }
            try {
                Input input = read(row.text("type"), observations);
                if (input != null && !row.flag("more")) {
                    return new Entry(time("at"), input, verdicts.isEmpty() ? List.of() : List.copyOf(verdicts));
                }
            } catch (MalformedDataException e) {
                throw damaged(e.getMessage());
            }
            if (row.has("more") && ++taken > MOST_LINES_PER_INPUT) {
                throw damaged("one input has more than " + MOST_LINES_PER_INPUT + " lines");
            }
        }
        return null;
    }

    /** About how many bytes of the file have been played. */
    public long bytesPlayed() {
        return lines.position();
    }

    /** Once the end is reached: whether the run closed the file, rather than being killed or still going. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether the market is Harrier's simulator. Known from the first launch on. */
    public boolean isSimulated() {
        return simulated != null && simulated;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private boolean parse() {
        return row.read(lines.bytes(), lines.offset(), lines.length());
    }

    /** Null if the line is no input. */
    private @Nullable Input read(String type, List<ObservedTransaction> observations) {
        whole = type.equals("end");
        return switch (type) {
            case "trade" -> add(trade(), observations);
            case "launch" -> add(launch(), observations);
            case "graduated" ->
                add(
                        new CompleteEvent(Programs.ZERO, row.address("mint"), Programs.ZERO, 0, Programs.ZERO),
                        observations);
            case "account" ->
                new Input.Account(
                        row.has("source") ? row.text("source") : null,
                        row.frequentAddress("bondingCurve"),
                        position(),
                        reserves(),
                        row.frequentAddress("creator"),
                        row.flag("complete"));
            case "poolTrade" -> {
                poolTrades.add(new Input.PoolTrade(
                        row.address("user"), row.flag("isBuy"), row.whole("tokenAmount"), row.whole("solAmount")));
                yield null;
            }
            case "pool" ->
                new Input.Pool(
                        row.has("source") ? row.text("source") : null,
                        row.frequentAddress("mint"),
                        position(),
                        new PoolReserves(
                                row.whole("baseReserves"),
                                row.whole("quoteReserves"),
                                row.whole("boost"),
                                row.whole("supply")),
                        row.frequentAddress("creator"),
                        List.copyOf(poolTrades));
            case "poolMissed" -> new Input.PoolMissed(row.frequentAddress("mint"));
            case "poolFees" -> Input.PoolFees.read(row.base64("globalConfig"), row.base64("feeConfig"));
            case "unfollowed" -> new Input.Unfollowed(row.frequentAddress("mint"));
            case "resume" -> PositionLine.read(row);
            case "earlierLaunch" -> earlierLaunch();
            case "feed" -> feed();
            case "deadSlot" -> new Input.DeadSlot(row.whole("slot"));
            case "clock" -> new Input.ClockOffset(row.whole("offsetMillis", -LATEST, LATEST));
            case "tick" -> new Input.Tick(row.whole("slot"));
            case "subscribed" -> new Input.Subscribed(row.texts("feeds"));
            case "price" ->
                row.has("asOf")
                        ? new Input.Price(row.decimal("solUsd"), row.whole("asOf"))
                        : Input.Price.pinned(row.decimal("solUsd"));
            case "blockhash" -> new Input.Blockhash(row.address("hash"), row.whole("slot"));
            case "blockhashExpired" -> new Input.BlockhashExpired();
            case "fees" -> Input.Fees.read(row.base64("global"), row.has("feeConfig") ? row.base64("feeConfig") : null);
            case "priorityFee" -> new Input.PriorityFee(row.whole("microLamports", 0, Long.MAX_VALUE));
            case "gap" ->
                new Input.Gap(row.text("source"), row.whole("fromSlot"), row.whole("toSlot"), row.text("cause"));
            case "ruling" -> {
                Filter.Verdict verdict = row.is("verdict", "wait") ? Filter.Verdict.WAIT : Filter.Verdict.SKIP;
                verdicts.add(new Entry.FilterVerdict(
                        row.text("filter"), row.address("mint"), row.flag("atLaunch"), verdict));
                yield null;
            }
            case "header" ->
                throw new MalformedDataException("a second recording begins; each run needs a file of its own");
            default -> null;
        };
    }

    /** Adds an event to the last transaction, or to a new one. */
    private Input add(PumpEvent event, List<ObservedTransaction> observations) {
        ChainPosition position = position();
        ObservedTransaction last = observations.isEmpty() ? null : observations.get(observations.size() - 1);
        boolean same = last != null && last.position().equals(position);
        List<PumpEvent> events =
                same ? observations.remove(observations.size() - 1).events() : new ArrayList<>(2);
        events.add(event);
        String signature = row.has("signature")
                ? row.text("signature")
                : last != null && same ? last.signature().get() : "";
        ObservedTransaction.Delivery delivery = row.flag("fetched")
                ? ObservedTransaction.Delivery.FETCHED
                : row.flag("lean") ? ObservedTransaction.Delivery.LEAN : ObservedTransaction.Delivery.FULL;
        observations.add(new ObservedTransaction(
                row.text("source"), delivery, position, () -> signature, events, !row.flag("cut")));
        return new Input.Transactions(observations);
    }

    /** A condition that a later release added is not one in which to decide. */
    private Input feed() {
        FeedState.Condition condition = Arrays.stream(FeedState.Condition.values())
                .filter(known -> known.name().equalsIgnoreCase(row.text("condition")))
                .findFirst()
                .orElse(FeedState.Condition.DOWN);
        feeds.add(new FeedState(
                row.text("name"), condition, row.whole("slot"), row.whole("wholeSince"), row.whole("lateMillis")));
        return new Input.Feeds(row.flag("more") ? List.of() : List.copyOf(feeds));
    }

    private Input earlierLaunch() {
        earlier.add(new Input.EarlierLaunch(
                time("seenAt"),
                row.address("mint"),
                row.address("user"),
                row.text("name"),
                row.text("symbol"),
                row.text("uri")));
        return new Input.EarlierLaunches(row.flag("more") ? List.of() : List.copyOf(earlier));
    }

    private TradeEvent trade() {
        return TradeEvent.brief(
                row.frequentAddress("mint"),
                row.address("user"),
                row.flag("isBuy"),
                row.whole("solAmount"),
                row.whole("tokenAmount"),
                reserves(),
                row.frequentAddress("creator"));
    }

    private CreateEvent launch() {
        if (simulated == null) {
            simulated = row.text("uri").startsWith(SimulatorDetector.URI_PREFIX);
        }
        Reserves opening = reserves();
        return new CreateEvent(
                row.text("name"),
                row.text("symbol"),
                row.text("uri"),
                row.frequentAddress("mint"),
                row.address("bondingCurve"),
                row.address("user"),
                row.address("creator"),
                row.whole("timestamp"),
                opening.virtualToken(),
                opening.virtualQuote(),
                opening.realToken(),
                row.whole("supply"),
                row.frequentAddress("tokenProgram"),
                row.flag("mayhem"),
                row.flag("cashback"),
                row.frequentAddress("quoteMint"),
                0,
                row.whole("creatorFeeBps"),
                false,
                0);
    }

    private Reserves reserves() {
        return new Reserves(
                row.whole("virtualTokenReserves"),
                row.whole("virtualSolReserves"),
                row.whole("realTokenReserves"),
                row.has("realSolReserves") ? row.whole("realSolReserves") : Reserves.UNKNOWN);
    }

    private ChainPosition position() {
        return new ChainPosition(row.whole("slot"), row.whole("order"), row.whole("rank"), row.hex("tx"));
    }

    private long time(String name) {
        return row.whole(name, 0, LATEST);
    }

    private IOException damaged(@Nullable String why) {
        return new IOException("line " + lines.number() + " is damaged: " + why);
    }
}
