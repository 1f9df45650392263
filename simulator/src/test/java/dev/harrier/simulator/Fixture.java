package dev.harrier.simulator;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a simulator, and closes all that the test opens. */
abstract class Fixture {
    static final long SOL = 1_000_000_000;
    static final String PUMP_LOGS = "{'mentions':['" + Pump.PROGRAM + "']},{'commitment':'processed'}";

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    Simulator simulator;
    Market market;
    Provider provider;

    @BeforeEach
    void startWithDefaults() {
        start(new Simulator.Options());
    }

    void start(Simulator.Options options) {
        simulator = closing(Simulator.start(options));
        market = simulator.market();
        provider = simulator.provider();
    }

    <T extends AutoCloseable> T closing(T resource) {
        opened.push(resource);
        return resource;
    }

    GeyserReader stream() {
        return closing(new GeyserReader(simulator.geyserUrl()));
    }

    GeyserReader stream(SubscribeRequest request) throws InterruptedException {
        GeyserReader reader = stream();
        reader.subscribe(request);
        return reader;
    }

    SocketReader socket() {
        return closing(new SocketReader(simulator.webSocketUrl()));
    }

    SocketReader socket(String kind, String params) throws InterruptedException {
        SocketReader reader = socket();
        reader.subscribe(kind, params);
        return reader;
    }

    Address launch() {
        return market.launch("Test", "TEST", CoinType.STANDARD);
    }

    /** A launch, then a routed, a version 1 and a failed buy. */
    Address launchAndTrade() {
        Address mint = launch();
        List.of(TransactionStyle.ROUTED, TransactionStyle.V1, TransactionStyle.FAILED)
                .forEach(style -> market.buy(mint, SOL, style));
        return mint;
    }

    static String signature(SubscribeUpdate update) {
        return Keys.text(update.getTransaction().getTransaction().getSignature());
    }

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }
}
