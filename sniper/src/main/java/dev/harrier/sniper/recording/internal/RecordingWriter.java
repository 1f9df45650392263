package dev.harrier.sniper.recording.internal;

import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.sniper.event.internal.JsonLine;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.FeedState;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.streams.internal.SlotDeduplicator;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Writes a recording: one flat JSON object a line. What it writes, every later release must read. One thread. */
public final class RecordingWriter implements Closeable {
    private static final int BUFFER = 64 << 10;

    private final OutputStream out;
    private final JsonLine line = new JsonLine();
    private final SlotDeduplicator seen = new SlotDeduplicator();
    private long at;

    /**
     * Makes the file, compressed if its name ends in {@code .gz}.
     *
     * @throws java.nio.file.FileAlreadyExistsException rather than overwrite anything
     */
    public static RecordingWriter create(Path file, Header header) throws IOException {
        OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
        try {
            boolean compressed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
            return new RecordingWriter(compressed ? new QuickGzip(out) : out, header);
        } catch (IOException e) {
            out.close();
            Files.deleteIfExists(file);
            throw e;
        }
    }

    public RecordingWriter(OutputStream target, Header header) throws IOException {
        out = new BufferedOutputStream(target, BUFFER);
        at = header.at();
        open("header")
                .string("format", Header.FORMAT)
                .number("version", Header.VERSION)
                .number("followMillis", header.follow().toMillis())
                .object("settings", header.settings(), settings -> settings.forEach(line::string))
                .strings("filters", header.filters());
        flag("pools", header.pools());
        end(false);
        flush();
    }

    public void write(Entry entry) throws IOException {
        at = entry.at();
        for (Entry.FilterVerdict said : entry.verdicts()) {
            open("ruling")
                    .string("filter", said.filter())
                    .string("mint", said.mint())
                    .bool("atLaunch", said.atLaunch())
                    .string("verdict", said.verdict().name().toLowerCase(Locale.ROOT));
            end(true);
        }
        if (entry.input() instanceof Input.Transactions transactions) {
            write(transactions.observed());
        } else if (entry.input() instanceof Input.Pool pool) {
            write(pool);
        } else if (entry.input() instanceof Input.EarlierLaunches earlier) {
            write(earlier);
        } else if (entry.input() instanceof Input.Feeds states) {
            int left = states.feeds().size();
            for (FeedState feed : states.feeds()) {
                open("feed")
                        .string("name", feed.name())
                        .string("condition", feed.condition().name().toLowerCase(Locale.ROOT))
                        .number("slot", feed.slot())
                        .number("wholeSince", feed.wholeSince())
                        .number("lateMillis", feed.lateMillis());
                end(--left > 0);
            }
        } else {
            describe(entry.input());
            end(false);
        }
    }

    /** All that has been written can be read from now on, even if the process is killed. */
    public void flush() throws IOException {
        out.flush();
    }

    /** Marks the recording as whole. */
    public void finish() throws IOException {
        open("end");
        end(false);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void describe(Input input) {
        if (input instanceof Input.Tick tick) {
            open("tick").number("slot", tick.slot());
        } else if (input instanceof Input.Account account) {
            open("account").string("bondingCurve", account.curve()).string("source", account.source());
            position(account.position());
            reserves(account.reserves());
            line.string("creator", account.creator()).bool("complete", account.complete());
        } else if (input instanceof Input.DeadSlot dead) {
            open("deadSlot").number("slot", dead.slot());
        } else if (input instanceof Input.ClockOffset offset) {
            open("clock").number("offsetMillis", offset.millis());
        } else if (input instanceof Input.Subscribed subscribed) {
            open("subscribed").strings("feeds", subscribed.feeds());
        } else if (input instanceof Input.Price price) {
            open("price").number("solUsd", price.solUsd());
            if (!price.isPinned()) {
                line.number("asOf", price.asOf());
            }
        } else if (input instanceof Input.Blockhash blockhash) {
            open("blockhash").string("hash", blockhash.hash()).number("slot", blockhash.slot());
        } else if (input instanceof Input.Fees fees) {
            Base64.Encoder base64 = Base64.getEncoder();
            open("fees")
                    .string("global", base64.encodeToString(fees.global()))
                    .string("feeConfig", fees.feeConfig() == null ? null : base64.encodeToString(fees.feeConfig()));
        } else if (input instanceof Input.PoolFees fees) {
            open("poolFees")
                    .string("globalConfig", Base64.getEncoder().encodeToString(fees.globalConfig()))
                    .string("feeConfig", Base64.getEncoder().encodeToString(fees.feeConfig()));
        } else if (input instanceof Input.PoolMissed missed) {
            open("poolMissed").string("mint", missed.mint());
        } else if (input instanceof Input.Unfollowed ended) {
            open("unfollowed").string("mint", ended.mint());
        } else if (input instanceof Input.Resume earlier) {
            PositionLine.write(open("resume"), earlier);
        } else if (input instanceof Input.PriorityFee fee) {
            open("priorityFee").number("microLamports", fee.microLamports());
        } else if (input instanceof Input.Gap gap) {
            open("gap")
                    .string("source", gap.source())
                    .number("fromSlot", gap.fromSlot())
                    .number("toSlot", gap.toSlot())
                    .string("cause", gap.cause());
        } else {
            open("blockhashExpired");
        }
    }

    private void write(List<ObservedTransaction> observations) throws IOException {
        int left = 0;
        for (ObservedTransaction observed : observations) {
            left += observed.events().size();
        }
        for (ObservedTransaction observed : observations) {
            ChainPosition position = observed.position();
            boolean repeat = !seen.add(position.slot(), position.transaction());
            for (PumpEvent event : observed.events()) {
                if (event instanceof TradeEvent trade) {
                    trade(trade);
                } else if (event instanceof CreateEvent create) {
                    launch(create).string("signature", observed.signature().get());
                } else {
                    open("graduated").string("mint", event.mint());
                }
                line.string("source", observed.source());
                position(position);
                flag("cut", !observed.whole());
                flag("lean", observed.delivery() == ObservedTransaction.Delivery.LEAN);
                flag("fetched", observed.delivery() == ObservedTransaction.Delivery.FETCHED);
                flag("repeat", repeat);
                end(--left > 0);
            }
        }
    }

    private void write(Input.EarlierLaunches earlier) throws IOException {
        int left = earlier.launches().size();
        for (Input.EarlierLaunch launch : earlier.launches()) {
            open("earlierLaunch")
                    .number("seenAt", launch.time())
                    .string("mint", launch.mint())
                    .string("user", launch.launcher())
                    .string("name", launch.name())
                    .string("symbol", launch.symbol())
                    .string("uri", launch.uri());
            end(--left > 0);
        }
    }

    private void write(Input.Pool pool) throws IOException {
        for (Input.PoolTrade trade : pool.trades()) {
            open("poolTrade")
                    .string("mint", pool.mint())
                    .string("user", trade.user())
                    .bool("isBuy", trade.isBuy())
                    .number("solAmount", trade.lamports())
                    .number("tokenAmount", trade.tokens());
            end(true);
        }
        PoolReserves reserves = pool.reserves();
        open("pool")
                .string("mint", pool.mint())
                .string("source", pool.source())
                .number("baseReserves", reserves.base())
                .number("quoteReserves", reserves.quote())
                .number("boost", reserves.boost())
                .number("supply", reserves.supply())
                .string("creator", pool.creator());
        position(pool.position());
        end(false);
    }

    private void trade(TradeEvent trade) {
        open("trade")
                .plain("mint", trade.mint().toString())
                .plain("user", trade.user().toString())
                .bool("isBuy", trade.isBuy())
                .number("solAmount", trade.amount())
                .number("tokenAmount", trade.tokenAmount());
        reserves(trade.reserves());
        line.plain("creator", trade.creator().toString());
    }

    private JsonLine launch(CreateEvent create) {
        open("launch")
                .string("mint", create.mint())
                .string("bondingCurve", create.bondingCurve())
                .string("name", create.name())
                .string("symbol", create.symbol())
                .string("uri", create.uri())
                .string("user", create.user())
                .string("creator", create.creator())
                .number("timestamp", create.timestamp());
        reserves(Objects.requireNonNullElse(create.reserves(), new Reserves(0, 0, create.realTokenReserves())));
        return line.number("supply", create.tokenTotalSupply())
                .string("tokenProgram", create.tokenProgram())
                .string("quoteMint", create.quoteMint())
                .number("creatorFeeBps", create.creatorFeeBps())
                .bool("mayhem", create.isMayhemMode())
                .bool("cashback", create.isCashbackEnabled());
    }

    private void reserves(Reserves reserves) {
        line.number("virtualSolReserves", reserves.virtualQuote())
                .number("virtualTokenReserves", reserves.virtualToken())
                .number("realTokenReserves", reserves.realToken());
        if (reserves.realQuote() != Reserves.UNKNOWN) {
            line.number("realSolReserves", reserves.realQuote());
        }
    }

    private void position(ChainPosition position) {
        line.number("slot", position.slot())
                .number("order", position.counter())
                .number("rank", position.rank())
                .plain("tx", HexFormat.of().toHexDigits(position.transaction()));
    }

    private void flag(String name, boolean set) {
        if (set) {
            line.bool(name, true);
        }
    }

    private JsonLine open(String type) {
        return line.open(type).number("at", at);
    }

    /** @param more whether the next line belongs to the same input */
    private void end(boolean more) throws IOException {
        flag("more", more);
        out.write(line.toBytes());
    }

    /** The quickest level, since it shares the machine with a sniper. A flush reaches the file. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER, true);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
