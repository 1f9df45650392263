package dev.harrier.sniper.feed.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.SniperException;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Failures;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads pools over JSON-RPC, for the moments that no stream covers. For the sniper's loop only. */
final class PoolReader {
    /** Long enough for a subscription to take effect first. */
    private static final Duration PERIOD = Duration.ofMillis(500);
    /** A pool that does not exist yet is asked for less and less often, down to once in so many periods. */
    private static final int MAX_PERIODS = 64;
    /** The pool, its two token accounts and the mint. */
    private static final int ACCOUNTS = 4;

    private static final int AMOUNT_OFFSET = 64;
    private static final int SUPPLY_OFFSET = 36;

    private static final class Wanted {
        final Address mint;
        final List<Address> accounts;
        boolean asked;
        int wait;
        int failures;

        Wanted(Address pool, Coin coin) {
            mint = coin.mint();
            accounts = List.of(
                    pool, Programs.tokenAccount(pool, mint, coin.tokenProgram()), PumpSwap.wrappedSol(pool), mint);
        }

        void tryLater() {
            asked = true;
            wait = Math.min(MAX_PERIODS, 1 << Math.min(failures++, 10));
        }
    }

    private final RpcClient rpc;
    private final Feeds feeds;
    private final Map<Address, Wanted> pools = new LinkedHashMap<>();
    private boolean busy;
    private boolean failing;

    PoolReader(RpcClient rpc, Feeds feeds) {
        this.rpc = rpc;
        this.feeds = feeds;
    }

    void read(Address pool, Coin coin) {
        pools.computeIfAbsent(pool, key -> new Wanted(pool, coin)).asked = true;
        if (!busy) {
            busy = true;
            feeds.loop().schedule(PERIOD, this::next);
        }
    }

    void forget(Address pool) {
        pools.remove(pool);
    }

    void finish() {
        pools.clear();
    }

    private void next() {
        List<Wanted> asked = pools.values().stream().filter(pool -> pool.asked).toList();
        asked.forEach(pool -> pool.wait--);
        List<Wanted> due = asked.stream()
                .filter(pool -> pool.wait <= 0)
                .limit(RpcClient.MAX_ACCOUNTS / ACCOUNTS)
                .toList();
        busy = !asked.isEmpty();
        if (due.isEmpty() || feeds.trackers().stream().noneMatch(FeedTracker::isCurrent)) {
            if (busy) {
                feeds.loop().schedule(PERIOD, this::next);
            }
            return;
        }
        rpc.accounts(
                        due.stream().flatMap(pool -> pool.accounts.stream()).toList(),
                        feeds.settings().commitment(),
                        Math.max(0, feeds.slot() - CurveReader.SLOTS_OF_SLACK))
                .whenComplete((read, thrown) -> feeds.loop().execute(() -> {
                    if (thrown != null && !failing) {
                        feeds.warn(
                                "pools",
                                "Pools could not be read, so a graduated coin is not sold until its next trade: "
                                        + Failures.of(thrown).getMessage());
                    }
                    failing = thrown != null;
                    for (int i = 0; i < due.size(); i++) {
                        if (failing) {
                            due.get(i).tryLater();
                        } else if (pools.containsValue(due.get(i))) {
                            take(due.get(i), read.data().subList(i * ACCOUNTS, (i + 1) * ACCOUNTS), read.slot());
                        }
                    }
                    feeds.loop().schedule(PERIOD, this::next);
                }));
    }

    private void take(Wanted wanted, List<byte @Nullable []> data, long slot) {
        byte[] account = data.get(0);
        if (account == null) {
            wanted.tryLater();
            return;
        }
        try {
            Pool pool = Pool.read(account);
            PoolReserves reserves = pool.reserves(
                    amount(data.get(1), AMOUNT_OFFSET),
                    amount(data.get(2), AMOUNT_OFFSET),
                    amount(data.get(3), SUPPLY_OFFSET));
            wanted.asked = false;
            wanted.failures = 0;
            feeds.inputs()
                    .accept(new Input.Pool(
                            null, wanted.mint, ChainPosition.endOf(slot), reserves, pool.coinCreator(), List.of()));
        } catch (MalformedDataException e) {
            wanted.tryLater();
            feeds.malformed(SniperException.RPC, String.valueOf(e.getMessage()));
        }
    }

    private static long amount(byte @Nullable [] account, int offset) {
        if (account == null || account.length < offset + Long.BYTES) {
            throw new MalformedDataException("a pool's token account or mint is missing");
        }
        return LittleEndian.getLong(account, offset);
    }
}
