package dev.harrier.simulator.internal.program;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.chain.LruMaps;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.streams.geyser.proto.CompiledInstruction;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The coins that the program knows: the 10,000 last used. Guarded by the ledger's lock. */
public final class Curves {
    private final Ledger ledger;
    private final Map<Address, Curve> byMint = LruMaps.map(10_000);

    public Curves(Ledger ledger) {
        this.ledger = ledger;
        ledger.install(ProgramSettings.global());
        ledger.install(ProgramSettings.feeConfig());
        ledger.install(PoolSettings.globalConfig());
        ledger.install(PoolSettings.feeConfig());
    }

    public @Nullable Curve find(Address mint) {
        return byMint.get(mint);
    }

    /** As the ledger's two accounts have them now. */
    FeeSchedule feeSchedule() {
        return new FeeSchedule(Global.read(data(Pump.GLOBAL)), FeeConfig.read(data(Pump.FEE_CONFIG)));
    }

    private byte[] data(Address installed) {
        return Objects.requireNonNull(ledger.account(installed)).getData().toByteArray();
    }

    public void put(Curve curve) {
        byMint.put(curve.coin().mint(), curve);
    }

    /** Takes over the coins and reserves of a transaction from elsewhere. A broken one changes nothing. */
    public void adopt(Update update) {
        List<PumpEvent> events;
        try {
            events = EventScanner.all(parse(update));
        } catch (MalformedDataException e) {
            return;
        }
        for (PumpEvent event : events) {
            Curve known = find(event.mint());
            Curve curve = adopted(event, known, update);
            if (curve != null) {
                put(curve);
                ledger.store(curve.account());
                if (known == null) {
                    ledger.store(curve.mintAccount());
                }
            }
        }
    }

    private static @Nullable Curve adopted(PumpEvent event, @Nullable Curve known, Update update) {
        if (event instanceof CreateEvent launch) {
            Reserves reserves = Objects.requireNonNullElse(launch.reserves(), Reserves.STANDARD);
            return new Curve(
                    Coin.of(launch),
                    reserves,
                    0,
                    update.message().getTransaction().getSlot());
        }
        if (event instanceof TradeEvent trade) {
            long realQuote = Math.max(trade.realQuoteReserves(), trade.realSolReserves());
            return known == null
                    ? new Curve(coinOf(trade, update), trade.reserves(), realQuote, 0)
                    : known.with(trade.reserves(), realQuote);
        }
        return known == null || known.complete()
                ? known
                : known.with(known.reserves().soldOut(), known.realQuote());
    }

    private static Coin coinOf(TradeEvent trade, Update update) {
        return new Coin(
                trade.mint(),
                Pump.bondingCurve(trade.mint()),
                update.mentions(Keys.bytes(Programs.TOKEN_2022)) ? Programs.TOKEN_2022 : Programs.TOKEN,
                trade.quoteMint(),
                trade.creator(),
                trade.mayhemMode(),
                trade.cashbackFeeBasisPoints() != 0,
                0,
                Coin.STANDARD_SUPPLY * (trade.mayhemMode() ? 2 : 1));
    }

    /** @throws MalformedDataException if a key is not 32 bytes */
    public static ParsedTransaction parse(Update update) {
        List<Address> keys = update.keys().stream().map(Keys::address).toList();
        SubscribeUpdateTransactionInfo info = update.transaction();
        List<ParsedTransaction.Step> steps = new ArrayList<>();
        for (CompiledInstruction call : info.getTransaction().getMessage().getInstructionsList()) {
            steps.add(step(false, call.getProgramIdIndex(), call.getAccounts(), call.getData(), keys));
        }
        for (InnerInstructions group : info.getMeta().getInnerInstructionsList()) {
            for (InnerInstruction call : group.getInstructionsList()) {
                steps.add(step(true, call.getProgramIdIndex(), call.getAccounts(), call.getData(), keys));
            }
        }
        return new ParsedTransaction(
                null, 0, update.failed(), steps, info.getMeta().getLogMessagesList());
    }

    private static ParsedTransaction.Step step(
            boolean inner, int program, ByteString accounts, ByteString data, List<Address> keys) {
        return ParsedTransaction.Step.resolve(inner, Update.call(program, accounts, data), keys);
    }
}
