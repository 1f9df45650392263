package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PoolTrade;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.MintPrefixes;
import dev.harrier.streams.internal.StreamedTransaction;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows the PumpSwap pools of graduated coins, each by its own address. For the sniper's loop only. */
final class Pools {
    /** How often a pool is read while a feed will not follow it. */
    private static final Duration POLL = Duration.ofSeconds(1);

    private static final class Followed {
        final Coin coin;
        /** The engine, the recorder or both. */
        int wanted;

        Followed(Coin coin) {
            this.coin = coin;
        }
    }

    private final Feeds feeds;
    private final @Nullable PoolReader reader;
    private final Map<Address, Followed> byPool = new LinkedHashMap<>();
    private final Map<Address, Address> poolOfMint = new HashMap<>();
    private final MintPrefixes prefixes = new MintPrefixes();
    private final PoolEventScanner scanner = new PoolEventScanner(prefixes::mayHold);
    private boolean polling;

    Pools(Feeds feeds, @Nullable RpcClient rpc) {
        this.feeds = feeds;
        this.reader = rpc == null ? null : new PoolReader(rpc, feeds);
    }

    Set<Address> addresses() {
        return byPool.keySet();
    }

    /** Returns the pool's address if this begins or ends the following of it, and otherwise null. */
    @Nullable
    Address watch(Coin coin, boolean watched) {
        Address pool = poolOfMint.computeIfAbsent(coin.mint(), PumpSwap::pool);
        Followed followed = byPool.computeIfAbsent(pool, key -> new Followed(coin));
        followed.wanted += watched ? 1 : -1;
        if (followed.wanted == 0) {
            byPool.remove(pool);
            poolOfMint.remove(coin.mint());
            prefixes.remove(pool);
            if (reader != null) {
                reader.forget(pool);
            }
            return pool;
        }
        if (watched && followed.wanted == 1) {
            prefixes.add(pool);
            read(coin);
            return pool;
        }
        return null;
    }

    /** Somebody waits to know a followed pool's present state. */
    void read(Coin coin) {
        Address pool = poolOfMint.get(coin.mint());
        if (reader != null && pool != null) {
            reader.read(pool, coin);
        }
    }

    /**
     * Gives the engine what a transaction did to followed pools.
     *
     * @param mentioned the pool on whose subscription it came; null if it came on another
     */
    void take(String source, StreamedTransaction transaction, @Nullable Address mentioned, long arrival) {
        if (byPool.isEmpty()) {
            return;
        }
        List<PoolEvent> events = scanner.scan(transaction);
        boolean cut = scanner.cutShort();
        if (!events.isEmpty()) {
            ChainPosition position =
                    ChainPosition.ofTransaction(transaction.slot(), transaction.index(), transaction.id());
            events.stream()
                    .collect(Collectors.groupingBy(PoolEvent::pool, LinkedHashMap::new, Collectors.toList()))
                    .forEach((pool, own) -> submit(source, pool, own, position, arrival));
        }
        if (cut && mentioned != null) {
            missed(mentioned);
        }
    }

    /** A feed will not follow pools, so from now on they are read. */
    void refused(String feed, ServiceException refusal) {
        if (!polling) {
            polling = true;
            feeds.warn(
                    "pools",
                    feed + " will not follow a graduated coin's pool (" + refusal.getMessage() + "), so "
                            + (reader == null
                                    ? "such a coin cannot be sold. Set RPC_URL."
                                    : "pools are read once a second."));
            poll();
        }
    }

    void finish() {
        if (reader != null) {
            reader.finish();
        }
        byPool.clear();
    }

    private void poll() {
        List.copyOf(byPool.keySet()).forEach(this::missed);
        feeds.loop().schedule(POLL, this::poll);
    }

    private void missed(Address pool) {
        Followed followed = byPool.get(pool);
        if (followed != null) {
            feeds.inputs().accept(new Input.PoolMissed(followed.coin.mint()));
            read(followed.coin);
        }
    }

    private void submit(String source, Address pool, List<PoolEvent> events, ChainPosition position, long arrival) {
        Followed followed = byPool.get(pool);
        if (followed == null) {
            return;
        }
        List<Input.PoolTrade> trades = new ArrayList<>();
        PoolReserves reserves = events.get(0).reserves();
        for (PoolEvent event : events) {
            reserves = event.reserves().following(reserves);
            if (event instanceof PoolTrade trade) {
                trades.add(new Input.PoolTrade(trade.user(), trade.isBuy(), trade.tokens(), trade.quoteAmount()));
            }
        }
        feeds.inputs()
                .accept(
                        new Input.Pool(
                                source,
                                followed.coin.mint(),
                                position,
                                reserves,
                                events.get(events.size() - 1).coinCreator(),
                                trades),
                        arrival);
    }
}
