package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import java.util.List;

/**
 * The program's settings.
 *
 * @param creatorFeeBasisPoints not the rate charged while there is a {@link FeeConfig}
 */
public record Global(
        boolean initialized,
        Address authority,
        Address feeRecipient,
        long initialVirtualTokenReserves,
        long initialVirtualSolReserves,
        long initialRealTokenReserves,
        long tokenTotalSupply,
        long feeBasisPoints,
        Address withdrawAuthority,
        boolean enableMigrate,
        long poolMigrationFee,
        long creatorFeeBasisPoints,
        List<Address> feeRecipients,
        Address setCreatorAuthority,
        Address adminSetCreatorAuthority,
        boolean createV2Enabled,
        Address whitelistPda,
        Address reservedFeeRecipient,
        boolean mayhemModeEnabled,
        List<Address> reservedFeeRecipients,
        boolean isCashbackEnabled,
        List<Address> buybackFeeRecipients,
        long buybackBasisPoints,
        long initialVirtualQuoteReserves,
        List<Address> whitelistedQuoteMints,
        boolean creatorFeeConfigurable,
        long maxConfigurableCreatorFeeBps,
        Address holderRewardClaimAuthority,
        boolean isHolderRewardEnabled,
        int maxCurveDepth,
        long minConfigurableCreatorFeeBps,
        long block0TaxBps) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("a7e8e8b1c86c727f");

    public static Global read(byte[] data) {
        BorshReader in = new BorshReader("Global", DISCRIMINATOR, Span.of(data));
        Global global = new Global(
                in.bool(),
                in.key(),
                in.key(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.u64(),
                in.key(),
                in.bool(),
                in.u64(),
                in.u64(),
                in.keys(7),
                in.key(),
                in.key(),
                in.bool(),
                in.key(),
                in.key(),
                in.bool(),
                in.keys(7),
                in.bool(),
                in.keys(8),
                in.u64(),
                in.u64(),
                in.keys(1),
                in.bool(),
                in.u64(),
                in.key(),
                in.bool(),
                in.u8(),
                in.u64(),
                in.u64());
        return in.requiring(8, global);
    }

    /** A new SOL curve. */
    public Reserves initialReserves() {
        return new Reserves(initialVirtualTokenReserves, initialVirtualSolReserves, initialRealTokenReserves, 0);
    }
}
