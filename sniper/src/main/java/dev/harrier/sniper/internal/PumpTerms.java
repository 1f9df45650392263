package dev.harrier.sniper.internal;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.sniper.engine.internal.Input;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Reads Pump.fun's two settings accounts. */
public final class PumpTerms {
    private PumpTerms() {}

    /** Fails with a {@link ServiceException} unless a buy could be built from them. */
    public static CompletableFuture<Input.Fees> fetch(RpcClient rpc) {
        return rpc.accounts(List.of(Pump.GLOBAL, Pump.FEE_CONFIG), Commitment.CONFIRMED, 0)
                .thenApply(accounts -> {
                    byte[] global = accounts.data().get(0);
                    byte[] feeConfig = accounts.data().get(1);
                    if (global == null) {
                        throw unusable("the node has no Global account; is it on mainnet?");
                    }
                    try {
                        return Input.Fees.read(global, feeConfig);
                    } catch (MalformedDataException e) {
                        throw unusable(String.valueOf(e.getMessage()));
                    }
                });
    }

    private static ServiceException unusable(String why) {
        return new ServiceException(ServiceException.Kind.REFUSED, why);
    }
}
