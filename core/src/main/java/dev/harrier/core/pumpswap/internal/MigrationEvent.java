package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;

/** The last event of a migration, emitted by the curve's program. A node's log is cut before it. */
public record MigrationEvent(
        Address user,
        Address mint,
        long mintAmount,
        long solAmount,
        long poolMigrationFee,
        Address bondingCurve,
        long timestamp,
        Address pool,
        Address quoteMint) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("bde95db95c94ea94");

    public static MigrationEvent read(Span data) {
        BorshReader in = new BorshReader("CompletePumpAmmMigrationEvent", DISCRIMINATOR, data);
        return in.requiring(
                8,
                new MigrationEvent(
                        in.key(), in.key(), in.u64(), in.u64(), in.u64(), in.key(), in.u64(), in.key(), in.key()));
    }
}
