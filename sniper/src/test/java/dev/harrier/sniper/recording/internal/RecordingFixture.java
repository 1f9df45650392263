package dev.harrier.sniper.recording.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.START;

import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.engine.internal.EngineFixture;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A recording written by hand, with SOL at $100 and a slot every 400 ms. */
public final class RecordingFixture {
    public static final EntryRules RULES = EngineFixture.rules(4_000, MarketCapBasis.RESERVES, 0);

    public final List<Entry> entries = new ArrayList<>();
    private long transactions;
    private boolean pools = true;

    public RecordingFixture() {
        at(0, Input.Price.pinned(BigDecimal.valueOf(100)));
        at(0, new Input.Subscribed(List.of("feed")));
    }

    public RecordingFixture at(long slot, Input input) {
        entries.add(new Entry(START + 400 * slot, input, List.of()));
        return this;
    }

    public RecordingFixture launch(long slot, int coin) {
        return see(slot, EngineFixture.create(coin, START + 400 * slot, Programs.ZERO));
    }

    /** A trade that leaves the curve with this many lamports of virtual reserves. */
    public RecordingFixture trade(long slot, int coin, long lamports) {
        return see(slot, EngineFixture.trade(coin, lamports));
    }

    public RecordingFixture see(long slot, PumpEvent... events) {
        ChainPosition position = ChainPosition.ofTransaction(slot, ++transactions, transactions);
        return at(
                slot,
                new Input.Transactions(
                        List.of(new ObservedTransaction("feed", position, () -> "sig", List.of(events), true))));
    }

    /** As the first release wrote them, with no pools. */
    public RecordingFixture older() {
        pools = false;
        return this;
    }

    /** A state of the coin's pool, which a trade of this wallet's left. */
    public RecordingFixture pool(long slot, int coin, PoolReserves reserves, Input.PoolTrade... trades) {
        return at(
                slot,
                new Input.Pool(
                        "feed",
                        EngineFixture.mint(coin),
                        ChainPosition.ofTransaction(slot, ++transactions, transactions),
                        reserves,
                        EngineFixture.mint(97),
                        List.of(trades)));
    }

    public RecordingFixture tick(long slot) {
        return at(slot, new Input.Tick(slot));
    }

    public byte[] bytes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Header header = Header.of(START, Duration.ofMinutes(10), new EngineSettings(RULES, BuySettings.DEFAULT, null));
        try (RecordingWriter writer = new RecordingWriter(
                out, new Header(START, header.follow(), header.settings(), header.filters(), pools))) {
            for (Entry entry : entries) {
                writer.write(entry);
            }
            writer.finish();
        }
        return out.toByteArray();
    }

    public RecordingReader open() throws IOException {
        return new RecordingReader(new ByteArrayInputStream(bytes()));
    }
}
