package dev.harrier.simulator.internal;

import dev.harrier.simulator.internal.geyser.GeyserServer;
import dev.harrier.simulator.internal.network.NetworkFaults;
import dev.harrier.simulator.internal.network.ServerContext;
import dev.harrier.simulator.internal.rpc.WebServer;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.URI;
import java.util.function.Consumer;

/** One provider's view of the market: its own ports, connections and faults. Safe on any thread. */
public final class Provider extends NetworkFaults {
    private final GeyserServer geyser;
    private final WebServer web;

    Provider(Market market, Simulator.Options options, EventLoopGroup loop, int number, Consumer<RpcCall> observer)
            throws IOException {
        super(options.seed + number, options.lagBytes);
        ServerContext serverContext = new ServerContext(market.ledger(), hooks(), loop, options.token, options.tls);
        geyser = new GeyserServer(serverContext, number == 0 ? options.geyserPort : 0);
        try {
            web = new WebServer(
                    serverContext,
                    number == 0 ? options.httpPort : 0,
                    market.bank(),
                    market::solUsd,
                    (method, params) -> observer.accept(new RpcCall(method, params)));
        } catch (IOException e) {
            geyser.close();
            throw e;
        }
        market.onRaw(geyser::sendRaw);
    }

    public URI geyserUrl() {
        return geyser.url();
    }

    /** With {@code ?api-key=} if a token is required. */
    public URI rpcUrl() {
        return web.rpcUrl();
    }

    /** With {@code ?api-key=} if a token is required. */
    public URI webSocketUrl() {
        return web.webSocketUrl();
    }

    public URI priceUrl() {
        return web.priceUrl();
    }

    void close() {
        reset(); // a polite close would wait for readers that have stalled
        stopDelaying();
        geyser.close();
        web.close();
    }
}
