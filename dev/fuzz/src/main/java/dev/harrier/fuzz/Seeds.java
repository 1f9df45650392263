package dev.harrier.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.recording.internal.Entry;
import dev.harrier.sniper.recording.internal.Header;
import dev.harrier.sniper.recording.internal.RecordingWriter;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.geyser.internal.Updates;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Good inputs for each target to start from, made by the simulator. */
final class Seeds {
    static final Input.Fees FEES = Input.Fees.read(
            ProgramSettings.global().getData().toByteArray(),
            ProgramSettings.feeConfig().getData().toByteArray());
    /** With the fees, all that an engine needs to be ready. */
    static final List<Input> SUPPLIES = List.of(
            Input.Price.pinned(BigDecimal.valueOf(150)),
            new Input.Blockhash(Programs.ZERO, 1),
            new Input.Subscribed(List.of("feed")));

    private static final List<SubscribeUpdate> UPDATES = Stream.concat(
                    Samples.launchAndRoutedBuy(1, 30_000_000_000L).stream(), Samples.of(1, 30).stream())
            .toList();

    private Seeds() {}

    static List<byte[]> of(FuzzTarget target) throws IOException {
        return switch (target) {
            case WALK -> UPDATES.stream().map(SubscribeUpdate::toByteArray).toList();
            case TRANSACTION -> List.of(buy());
            case EVENT ->
                transactions()
                        .flatMap(transaction -> transaction.steps().stream())
                        .map(step -> Span.of(step.data()))
                        .filter(data -> data.startsWith(Pump.EVENT_TAG))
                        .map(data -> data.skip(Pump.EVENT_TAG.length).toBytes())
                        .toList();
            case ACCOUNT -> List.of(FEES.global(), Objects.requireNonNull(FEES.feeConfig()), curve());
            case LOG ->
                transactions()
                        .map(transaction -> utf8(String.join("\n", transaction.logs())))
                        .toList();
            case BASE58 -> List.of(utf8(Programs.USDC.toString()), utf8("111z"));
            case DOTENV -> List.of(utf8("# note\nexport A='b c' # d\r\nB=\"${A}\\\"$HOME\"\nKEY=[1,\n2]\nC=$B$B\n"));
            case RECORDING -> List.of(recording());
            case DECODE -> decodable();
        };
    }

    static CreateEvent launchOf(Address mint) {
        return Samples.launch("Coin", mint, Programs.TOKEN, Programs.USDC, 0);
    }

    private static Stream<ParsedTransaction> transactions() {
        return UPDATES.stream()
                .map(update -> Updates.transaction(update.getTransaction().getTransaction(), 1));
    }

    private static byte[] buy() {
        return new BuyTemplate(Coin.of(launchOf(Programs.USDC)), Programs.TOKEN, FEES.feeSchedule())
                .fill(Programs.ZERO, 1, BuyOrder.ofBudget(1_000, 1));
    }

    private static byte[] curve() {
        Reserves state = Reserves.STANDARD.without(Reserves.STANDARD.realToken() / 2);
        return new ByteWriter()
                .bytes(BondingCurve.DISCRIMINATOR)
                .u64(state.virtualToken())
                .u64(state.virtualQuote())
                .u64(state.realToken())
                .bytes(new byte[120])
                .toBytes();
    }

    private static byte[] recording() throws IOException {
        List<Input> inputs = new ArrayList<>(SUPPLIES);
        inputs.add(FEES);
        transactions()
                .limit(2)
                .forEach(transaction -> inputs.add(new Input.Transactions(List.of(new ObservedTransaction(
                        "feed",
                        ChainPosition.ofTransaction(inputs.size(), 0, inputs.size()),
                        () -> "",
                        EventScanner.all(transaction),
                        true)))));
        Address curve =
                Pump.bondingCurve(EventScanner.all(transactions().findFirst().orElseThrow())
                        .get(0)
                        .mint());
        inputs.addAll(List.of(
                new Input.PriorityFee(5),
                new Input.Tick(9),
                new Input.Account(
                        null, curve, ChainPosition.endOf(10), Reserves.STANDARD.soldOut(), Programs.USDC, true),
                new Input.Gap("feed", 10, 11, "cause"),
                new Input.Tick(20)));
        long at = Samples.TIME.toEpochMilli();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (RecordingWriter writer = new RecordingWriter(
                bytes,
                Header.of(at, Duration.ZERO, new EngineSettings(EntryRules.DEFAULT, BuySettings.DEFAULT, null)))) {
            for (Input input : inputs) {
                writer.write(new Entry(at += 500, input, List.of()));
            }
        }
        return bytes.toByteArray();
    }

    /** The mainnet captures too, where they are at hand. */
    private static List<byte[]> decodable() throws IOException {
        List<byte[]> seeds = new ArrayList<>(List.of(
                UPDATES.get(0).toByteArray(),
                of(FuzzTarget.LOG).get(0),
                Base64.getEncoder().encode(buy())));
        Path captures = Prerequisites.root().resolve("../shared/mainnet");
        if (Files.isDirectory(captures)) {
            try (DirectoryStream<Path> files =
                    Files.newDirectoryStream(captures, "{tx,account,block,deshred,geyser,log,ix}-*")) {
                for (Path file : files) {
                    seeds.add(Files.readAllBytes(file));
                }
            }
        }
        return seeds;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }
}
