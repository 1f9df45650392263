package dev.harrier.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.cli.decode.internal.DecodeCommand;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.DotEnv;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.sniper.Filters;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.PaperTrading;
import dev.harrier.sniper.backtest.internal.Backtest;
import dev.harrier.sniper.engine.internal.Engine;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.recording.internal.Playback;
import dev.harrier.sniper.recording.internal.RecordingReader;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each parser, and what is done next with what it returns, since that must bear any value too. */
final class Parsers {
    private static final EntryRules RULES = new EntryRules(
            BigDecimal.valueOf(4_600),
            MarketCapBasis.PRICE,
            Duration.ZERO,
            Duration.ofMinutes(1),
            List.of(Filters.minBuyers(1)));
    private static final BuySettings ORDER = new BuySettings(Programs.USDC, null, 100_000_000, 500, 100_000, true);

    private Parsers() {}

    static void walk(byte[] input) {
        TransactionWalk walk = new TransactionWalk();
        if (walk.read(input, input.length)) {
            walk.signature();
            judge(EventScanner.all(walk));
        }
    }

    static void transaction(byte[] input) {
        SignedMessage read = WireFormat.read(input);
        byte[] written = WireFormat.write(read);
        if (!Arrays.equals(written, WireFormat.write(WireFormat.read(written)))) {
            throw new AssertionError("a transaction changes when it is written and read again");
        }
    }

    static void event(byte[] input) {
        PumpEvent event = PumpEvent.read(Span.of(input));
        if (event != null) {
            judge(List.of(Seeds.launchOf(event.mint()), event));
            judge(List.of(event));
        }
    }

    static void account(byte[] input) {
        Span data = Span.of(input);
        if (data.startsWith(BondingCurve.DISCRIMINATOR)) {
            BondingCurve curve = BondingCurve.read(input);
            CreateEvent launch = Seeds.launchOf(Programs.USDC);
            Input account = new Input.Account(
                    null,
                    launch.bondingCurve(),
                    ChainPosition.endOf(2),
                    curve.reserves(),
                    curve.creator(),
                    curve.complete());
            play(Seeds.FEES, seen(List.of(launch)), account);
        } else {
            boolean global = data.startsWith(Global.DISCRIMINATOR);
            Input.Fees fees = Input.Fees.read(global ? input : Seeds.FEES.global(), global ? null : input);
            CreateEvent launch = Seeds.launchOf(Programs.USDC);
            Reserves crossed = Reserves.STANDARD.without(Reserves.STANDARD.realToken() / 2);
            play(
                    fees,
                    seen(List.of(
                            launch,
                            TradeEvent.brief(launch.mint(), launch.user(), true, 1, 1, crossed, launch.creator()))));
        }
    }

    static void log(byte[] input) {
        judge(EventScanner.all(new ParsedTransaction(
                null, 0, false, List.of(), new String(input, UTF_8).lines().toList())));
    }

    static void base58(byte[] input) {
        byte[] bytes = Arrays.copyOf(input, Math.min(input.length, 300));
        String text = new String(input, ISO_8859_1);
        if (!Arrays.equals(Base58.decode(Base58.encode(bytes)), bytes)
                || !Base58.encode(Base58.decode(text)).equals(text)) {
            throw new AssertionError("base58 does not come back as it was");
        }
    }

    static void dotEnv(byte[] input) {
        DotEnv file = DotEnv.parse(TextFiles.text(input), Map.of("HOME", "/home"));
        if (!file.faults().isEmpty()) {
            throw CommandFailure.usage(file.faults().get(0));
        }
    }

    static void recording(byte[] input) throws IOException {
        EngineSettings strategy = new EngineSettings(RULES, ORDER, null);
        EventJson json = new EventJson();
        try (RecordingReader recording = new RecordingReader(new ByteArrayInputStream(input))) {
            Playback.replay(recording, strategy, true, json::toBytes, () -> true);
        }
        PaperTrading paper =
                PaperTrading.DEFAULT.withTakeProfit(new BigDecimal("0.1")).withMaxHold(Duration.ofSeconds(1));
        new Backtest(Stream.of(0, 1)
                        .map(delay -> new Backtest.Plan(strategy.withPaper(paper.withDelaySlots(delay)), true))
                        .toList())
                .play(new RecordingReader(new ByteArrayInputStream(input)), () -> true);
    }

    static void decode(byte[] input) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        new DecodeCommand(new Console(new ByteArrayInputStream(input), nowhere, nowhere, Map.of(), Path.of(""), ""))
                .call();
    }

    private static void judge(List<PumpEvent> events) {
        play(Seeds.FEES, seen(events));
    }

    private static Input seen(List<PumpEvent> events) {
        return new Input.Transactions(
                List.of(new ObservedTransaction("feed", ChainPosition.ofTransaction(1, 0, 1), () -> "", events, true)));
    }

    private static void play(Input... inputs) {
        EventJson json = new EventJson();
        long now = Samples.TIME.toEpochMilli();
        Engine engine = new Engine(
                new EngineSettings(RULES, ORDER, null, PaperTrading.DEFAULT.withDelaySlots(0)),
                json::toBytes,
                () -> 1,
                now);
        Stream.concat(Seeds.SUPPLIES.stream(), Stream.of(inputs)).forEach(input -> engine.accept(now, input));
    }
}
