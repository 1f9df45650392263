package dev.harrier.benchmarks;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.streams.geyser.internal.TransactionWalk;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** What most of the stream costs: a 4 KB trade, through a router, of a coin that nobody watches. */
public class WalkBenchmark extends JmhDefaults {
    private final byte[] trade =
            Samples.launchAndRoutedBuy(1, 1_000_000_000).get(1).toByteArray();
    private final TransactionWalk walk = new TransactionWalk();
    private final EventScanner scanner =
            new EventScanner(event -> Programs.ZERO.isAt(event.array(), event.offset() + TradeEvent.MINT_OFFSET));

    @Setup
    public void checkThatThereIsATradeToFind() {
        if (!walk.read(trade, trade.length) || EventScanner.all(walk).size() != 1) {
            throw new IllegalStateException("the sample holds no trade");
        }
    }

    /** As far as the trade's mint, where it is dropped. */
    @Benchmark
    public List<PumpEvent> walkAndScan() {
        walk.read(trade, trade.length);
        return scanner.scan(walk);
    }

    /** The parse alone, with the event still to be found. */
    @Benchmark
    public SubscribeUpdate generatedParse() throws InvalidProtocolBufferException {
        return SubscribeUpdate.parseFrom(trade);
    }
}
