package dev.harrier.cli.decode.internal;

import dev.harrier.cli.internal.LineWriter;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.GlobalConfig;
import dev.harrier.core.pumpswap.internal.Migration;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.core.pumpswap.internal.PoolTrade;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ParsedTransaction.Step;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.sniper.event.internal.JsonLine;
import dev.harrier.streams.saved.internal.SavedDataReader;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints what {@code decode} finds, in the style of the sniper's events. What the input does not say is null. */
final class DecodePrinter implements SavedDataReader.Listener {
    private final LineWriter out;
    private final JsonLine line = new JsonLine();
    private boolean empty = true;
    private boolean sawCutLog;
    private boolean sawOddTime;
    private long withoutLogs;

    DecodePrinter(LineWriter out) {
        this.out = out;
    }

    boolean isEmpty() {
        return empty;
    }

    boolean sawCutLog() {
        return sawCutLog;
    }

    /** How many transactions came without the logs and inner instructions that would hold their events. */
    long withoutLogs() {
        return withoutLogs;
    }

    /** Whether a line has no time although the input gave one. */
    boolean sawOddTime() {
        return sawOddTime;
    }

    @Override
    public void transaction(ParsedTransaction transaction, long blockTime) {
        if (transaction.failed()) {
            open("skipped", blockTime, transaction.slot())
                    .string("reason", "failed")
                    .string("signature", transaction.signature());
            print();
        }
        EventScanner scanner = new EventScanner(trade -> true);
        for (PumpEvent event : scanner.scan(transaction)) {
            if (event instanceof CreateEvent create) {
                launch(
                        open("launch", create.timestamp() == 0 ? blockTime : create.timestamp(), transaction.slot()),
                        create);
            } else if (event instanceof TradeEvent trade) {
                trade(open("trade", trade.timestamp(), transaction.slot()), trade);
            } else if (event instanceof CompleteEvent complete) {
                open("graduated", complete.timestamp(), transaction.slot())
                        .string("mint", event.mint())
                        .string("bondingCurve", complete.bondingCurve());
            }
            line.string("signature", transaction.signature());
            print();
        }
        PoolEventScanner pools = new PoolEventScanner((bytes, offset) -> true);
        // Instructions whose program is in a missing lookup table say nothing, so then the log must.
        boolean resolved = transaction.steps().stream().allMatch(step -> step.program() != null);
        List<PoolEvent> inPools = pools.scan(
                resolved
                        ? transaction
                        : new ParsedTransaction(null, 0, transaction.failed(), List.of(), transaction.logs()));
        for (PoolEvent event : inPools) {
            if (event instanceof Migration migration) {
                migration(open("migrated", migration.created().timestamp(), transaction.slot()), migration);
            } else if (event instanceof PoolTrade trade) {
                poolTrade(open("pool-trade", trade.timestamp(), transaction.slot()), trade);
            }
            line.string("signature", transaction.signature());
            print();
        }
        // A cut log hides nothing of a pool's transaction whose inner instructions came along.
        sawCutLog |=
                pools.cutShort() || (scanner.cutShort() && (inPools.isEmpty() || mayHideEvents(transaction.steps())));
        if (!transaction.failed() && transaction.logs().isEmpty() && mayHideEvents(transaction.steps())) {
            withoutLogs++;
        }
    }

    /** Without a log, events show only as inner instructions, and only those prove that Pump.fun was not called. */
    private static boolean mayHideEvents(List<Step> steps) {
        List<Step> calls = steps.stream()
                .filter(step -> step.program() == null
                        || Pump.PROGRAM.equals(step.program())
                        || PumpSwap.PROGRAM.equals(step.program()))
                .toList();
        return calls.isEmpty()
                ? steps.stream().noneMatch(Step::inner)
                : calls.stream()
                        .noneMatch(call -> call.program() != null
                                && call.inner()
                                && Span.of(call.data()).startsWith(Pump.EVENT_TAG));
    }

    @Override
    public void account(@Nullable String address, long slot, byte[] data) {
        Record account = read(data);
        open("account", 0, slot)
                .string("kind", account.getClass().getSimpleName())
                .string("address", address)
                .number("length", data.length);
        fields(account);
        print();
    }

    private static Record read(byte[] data) {
        Span span = Span.of(data);
        if (span.startsWith(Pool.DISCRIMINATOR)) {
            return Pool.read(data);
        }
        if (span.startsWith(GlobalConfig.DISCRIMINATOR)) {
            return GlobalConfig.read(data);
        }
        if (span.startsWith(Global.DISCRIMINATOR)) {
            return Global.read(data);
        }
        return span.startsWith(FeeConfig.DISCRIMINATOR) ? FeeConfig.read(data) : BondingCurve.read(data);
    }

    private void migration(JsonLine line, Migration migration) {
        line.string("mint", migration.mint())
                .string("pool", migration.pool())
                .string("quoteMint", migration.created().quoteMint())
                .amount("tokenReserves", migration.reserves().base())
                .amount("quoteReserves", migration.reserves().quote())
                .amount("boost", migration.reserves().boost());
        event("createPoolEvent", migration.created());
        event("initBoostEvent", migration.boost());
        event("migrationEvent", migration.completed());
    }

    private void poolTrade(JsonLine line, PoolTrade trade) {
        line.string("pool", trade.pool())
                .bool("isBuy", trade.isBuy())
                .string("user", trade.user())
                .amount("tokenAmount", trade.tokens())
                .amount("userQuoteAmount", trade.quoteAmount())
                .amount("tokenReserves", trade.reserves().base())
                .amount("quoteReserves", trade.reserves().quote());
        event("event", trade);
    }

    private void event(String name, @Nullable Object event) {
        if (event == null) {
            line.string(name, null);
        } else {
            line.object(name, event, this::fields);
        }
    }

    private static void launch(JsonLine line, CreateEvent create) {
        Coin coin = Coin.of(create);
        line.string("mint", coin.mint())
                .string("bondingCurve", coin.bondingCurve())
                .string("creator", create.creatorOrUser())
                .string("user", create.user())
                .string("name", create.name())
                .string("symbol", create.symbol())
                .string("uri", create.uri())
                .string("quoteMint", coin.quoteMint())
                .string("tokenProgram", coin.tokenProgram())
                .bool("mayhem", coin.mayhem())
                .bool("cashback", coin.cashback());
    }

    private static void trade(JsonLine line, TradeEvent trade) {
        line.string("mint", trade.mint())
                .bool("isBuy", trade.isBuy())
                .string("user", trade.user())
                .amount("tokenAmount", trade.tokenAmount())
                .amount("solAmount", trade.solAmount())
                .string("quoteMint", trade.quoteMint())
                .amount("quoteAmount", trade.amount())
                .amount("virtualSolReserves", trade.virtualSolReserves())
                .amount("virtualQuoteReserves", trade.reserves().virtualQuote())
                .amount("virtualTokenReserves", trade.virtualTokenReserves())
                .amount("realSolReserves", trade.realSolReserves())
                .amount("realTokenReserves", trade.realTokenReserves())
                .amount("fee", trade.fee())
                .amount("creatorFee", trade.creatorFee())
                .amount("cashback", trade.cashback());
    }

    /** A record's components are the IDL's fields, so a field that is added to the layout appears here by itself. */
    private void fields(Object record) {
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            String name = component.getName();
            Object value = valueOf(component, record);
            if (value instanceof Long number && isSigned(record, name)) {
                line.plain(name, number.toString());
            } else if (value instanceof Long number) {
                line.amount(name, number);
            } else if (value instanceof Integer number) {
                line.number(name, number);
            } else if (value instanceof Boolean flag) {
                line.bool(name, flag);
            } else if (value instanceof Record) {
                line.object(name, value, this::fields);
            } else if (value instanceof List<?> list && list.stream().allMatch(Record.class::isInstance)) {
                line.objects(name, list, this::fields);
            } else if (value instanceof List<?> list) {
                line.strings(name, list);
            } else {
                line.string(name, value);
            }
        }
    }

    /** A pool's virtual reserves fall below zero when more fees wait in it than it has boost. */
    private static boolean isSigned(Object record, String field) {
        return field.equals("virtualQuoteReserves") && !(record instanceof BondingCurve);
    }

    private static Object valueOf(RecordComponent component, Object record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(component.toString(), e);
        }
    }

    private JsonLine open(String type, long seconds, long slot) {
        line.open(type);
        if (seconds > 0 && seconds <= SavedDataReader.LAST_SECOND) {
            line.time("time", Instant.ofEpochSecond(seconds));
        } else {
            sawOddTime |= seconds != 0;
            line.string("time", null);
        }
        return slot == 0 ? line.string("slot", null) : line.number("slot", slot);
    }

    private void print() {
        empty = false;
        out.write(line.toBytes());
    }
}
