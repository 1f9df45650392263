package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.ProgramSettings;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The curves of new coins, with made-up mints and creators. */
final class RandomCurves {
    private RandomCurves() {}

    /** @param creator null for a new stranger */
    static Curve create(CoinType kind, long slot, @Nullable Address creator, Random random) {
        Address mint = vanityMint(random);
        Coin coin = new Coin(
                mint,
                Pump.bondingCurve(mint),
                kind == CoinType.LEGACY_TOKEN ? Programs.TOKEN : Programs.TOKEN_2022,
                kind == CoinType.USDC ? Programs.USDC : Programs.ZERO,
                creator == null ? Keys.wallet(random) : creator,
                kind == CoinType.MAYHEM,
                kind == CoinType.CASHBACK,
                0,
                Coin.STANDARD_SUPPLY * (kind == CoinType.MAYHEM ? 2 : 1));
        Reserves sol = Reserves.STANDARD;
        Reserves usdc = new Reserves(sol.virtualToken(), ProgramSettings.USDC_INITIAL_RESERVES, sol.realToken());
        return new Curve(coin, kind == CoinType.USDC ? usdc : sol, 0, slot);
    }

    /** Ends in "pump", as most real mints do. */
    private static Address vanityMint(Random random) {
        byte[] bytes = Keys.random(random, Address.LENGTH);
        bytes[0] = (byte) (16 + random.nextInt(224)); // far from where the last digits could change the length
        String text = Base58.encode(bytes);
        return Address.of(text.substring(0, text.length() - 4) + "pump");
    }
}
