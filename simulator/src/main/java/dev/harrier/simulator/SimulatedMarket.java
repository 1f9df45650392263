package dev.harrier.simulator;

import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import java.net.URI;

/**
 * A Pump.fun market behind Geyser, JSON-RPC, WebSocket and price servers on free loopback ports. Nothing happens in it,
 * not even slots, until it is told to. Each action returns once the servers have its updates; clients get them a
 * moment later. Amounts are in lamports or a token's smallest units. Safe on any thread.
 */
public final class SimulatedMarket implements AutoCloseable {
    private final Simulator simulator;
    private final Market market;

    private SimulatedMarket(Simulator simulator) {
        this.simulator = simulator;
        this.market = simulator.market();
    }

    /** Starts the servers, with SOL at $150. They ask for no token. */
    public static SimulatedMarket start() {
        return start(1);
    }

    /** @param seed chooses the addresses, and what {@link #play} plays; another release may choose others for it */
    public static SimulatedMarket start(long seed) {
        return new SimulatedMarket(Simulator.start(new Simulator.Options().seed(seed)));
    }

    /** Geyser gRPC, without TLS. */
    public URI geyserUrl() {
        return simulator.geyserUrl();
    }

    /** Solana's JSON-RPC over HTTP. */
    public URI rpcUrl() {
        return simulator.rpcUrl();
    }

    /** Solana's subscriptions. */
    public URI webSocketUrl() {
        return simulator.webSocketUrl();
    }

    /** The price of SOL, as CoinGecko gives it. */
    public URI priceUrl() {
        return simulator.priceUrl();
    }

    /** The streams and sockets that are subscribed to transactions, logs or accounts. Wait for yours before acting. */
    public int subscribers() {
        return simulator.subscribers();
    }

    /** Launches a coin, with no buy by its creator, and returns its mint. */
    public Address launch(String name, String symbol, CoinType type) {
        return market.launch(name, symbol, type);
    }

    /**
     * A stranger spends a budget, fees included, on the coin's curve or in its pool. One that would buy more than the
     * curve has left takes the rest, and the coin graduates: 87 SOL is enough for a new coin.
     *
     * @return the tokens bought
     * @throws IllegalArgumentException if the market has no such coin, or the budget buys nothing
     * @throws IllegalStateException if the coin has graduated and not yet {@linkplain #migrate migrated}
     */
    public long buy(Address mint, long budget) {
        return market.buy(mint, budget);
    }

    /** The same, by a given wallet. Its balance is neither checked nor changed. */
    public long buy(Address mint, long budget, Address wallet) {
        return market.buy(mint, budget, TransactionStyle.DIRECT, wallet);
    }

    /**
     * A stranger sells, on the coin's curve or in its pool.
     *
     * @return the proceeds, after fees
     * @throws IllegalArgumentException if the market has no such coin, or all traders together hold fewer tokens
     * @throws IllegalStateException if the coin has graduated and not yet {@linkplain #migrate migrated}
     */
    public long sell(Address mint, long tokens) {
        return market.sell(mint, tokens);
    }

    /** The same, by a given wallet. Its balance is neither checked nor changed. */
    public long sell(Address mint, long tokens, Address wallet) {
        return market.sell(mint, tokens, TransactionStyle.DIRECT, wallet);
    }

    /**
     * Moves a coin that has graduated to PumpSwap.
     *
     * @return its pool
     * @throws IllegalArgumentException if the market has no such coin, or it is not quoted in SOL
     * @throws IllegalStateException if it has not graduated, or has migrated already
     */
    public Address migrate(Address mint) {
        return market.migrate(mint);
    }

    /** Finishes the slot. Only then do its updates reach subscribers at {@code confirmed} or {@code finalized}. */
    public void nextSlot() {
        market.nextSlot();
    }

    /** From now on a slot passes every 200 ms. A sniper needs that: it decides nothing on a feed that stands still. */
    public void keepTime() {
        simulator.keepTime();
    }

    /** @throws IllegalArgumentException unless it is a finite number above 0 */
    public void setSolUsd(double price) {
        if (!Double.isFinite(price) || price <= 0) {
            throw new IllegalArgumentException("expected a price above 0, not " + price);
        }
        market.setSolUsd(price);
    }

    /** From now until it is closed, plays seeded launches and trades in real time, with slots of 200 ms. */
    public void play() {
        simulator.play();
    }

    /** While true, streams and sockets are dropped and refused. The market goes on, and HTTP calls still work. */
    public void setDown(boolean down) {
        simulator.provider().down(down);
    }

    /** Returns once the ports are free. */
    @Override
    public void close() {
        simulator.close();
    }
}
