package dev.harrier.sniper.feed.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.price.internal.Pyth;
import dev.harrier.streams.price.internal.SolPrice;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the settings accounts of Pump.fun and PumpSwap, and Pyth's price of SOL in the same call. */
public final class PumpAccounts {
    private static final List<Address> ADDRESSES = Stream.concat(
                    Stream.of(Pump.GLOBAL, Pump.FEE_CONFIG, PumpSwap.GLOBAL_CONFIG, PumpSwap.FEE_CONFIG),
                    Pyth.ACCOUNTS.stream())
            .toList();

    private final RpcClient.Accounts read;

    private PumpAccounts(RpcClient.Accounts read) {
        this.read = read;
    }

    public static CompletableFuture<PumpAccounts> fetch(RpcClient rpc) {
        return rpc.accounts(ADDRESSES, Commitment.CONFIRMED, 0).thenApply(PumpAccounts::new);
    }

    public long slot() {
        return read.slot();
    }

    /** Null unless Pyth has a price that is fresh at this time. */
    public @Nullable SolPrice price(Instant now) {
        SolPrice price = Pyth.latest(read);
        return price == null || requireNonNull(price.asOf()).plus(Pyth.OLDEST).isBefore(now) ? null : price;
    }

    /** @throws ServiceException unless a buy could be built from them */
    public Input.Fees fees() {
        byte[] global = read.data().get(0);
        if (global == null) {
            throw unusable("the node has no Global account; is it on mainnet?");
        }
        try {
            return Input.Fees.read(global, read.data().get(1));
        } catch (MalformedDataException e) {
            throw unusable(String.valueOf(e.getMessage()));
        }
    }

    /** Null unless a sale in a pool could be built from them. */
    public Input.@Nullable PoolFees poolFees() {
        byte[] config = read.data().get(2);
        byte[] fees = read.data().get(3);
        try {
            return config == null || fees == null ? null : Input.PoolFees.read(config, fees);
        } catch (MalformedDataException e) {
            return null;
        }
    }

    private static ServiceException unusable(String why) {
        return new ServiceException(ServiceException.Kind.REFUSED, why);
    }
}
