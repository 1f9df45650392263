package dev.harrier.sniper.internal;

import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.ServiceException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Reads Pump.fun's two settings accounts. */
public final class PumpTerms {
    private PumpTerms() {}

    /** Fails with a {@link ServiceException} unless a buy could be built from them. */
    public static CompletableFuture<Terms> fetch(RpcClient rpc) {
        return rpc.accounts(List.of(Pump.GLOBAL, Pump.FEE_CONFIG), Commitment.CONFIRMED, 0)
                .thenApply(accounts -> {
                    byte[] global = accounts.data().get(0);
                    byte[] feeConfig = accounts.data().get(1);
                    if (global == null) {
                        throw unusable("the node has no Global account; is it on mainnet?");
                    }
                    try {
                        Terms terms =
                                new Terms(Global.read(global), feeConfig == null ? null : FeeConfig.read(feeConfig));
                        if (!terms.allowBuying()) {
                            throw unusable("Global names no buyback fee recipient");
                        }
                        return terms;
                    } catch (MalformedDataException e) {
                        throw unusable(String.valueOf(e.getMessage()));
                    }
                });
    }

    private static ServiceException unusable(String why) {
        return new ServiceException(ServiceException.Kind.REFUSED, why);
    }
}
