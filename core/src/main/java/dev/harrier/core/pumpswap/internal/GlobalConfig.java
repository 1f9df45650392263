package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BorshReader;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Span;
import java.util.List;

/** PumpSwap's settings. Its three rates are not those charged: the fee program's schedule has them. */
public record GlobalConfig(
        Address admin,
        long lpFeeBasisPoints,
        long protocolFeeBasisPoints,
        int disableFlags,
        List<Address> protocolFeeRecipients,
        long coinCreatorFeeBasisPoints,
        Address adminSetCoinCreatorAuthority,
        Address whitelistPda,
        Address reservedFeeRecipient,
        boolean mayhemModeEnabled,
        List<Address> reservedFeeRecipients,
        boolean isCashbackEnabled,
        List<Address> buybackFeeRecipients,
        long buybackBasisPoints,
        Address boostAuthority,
        boolean boostEnabled,
        boolean creatorFeeConfigurable,
        long maxConfigurableCreatorFeeBps) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("95089ccaa0fcb0d9");

    public static GlobalConfig read(byte[] data) {
        BorshReader in = new BorshReader("GlobalConfig", DISCRIMINATOR, Span.of(data));
        return in.requiring(
                12,
                new GlobalConfig(
                        in.key(),
                        in.u64(),
                        in.u64(),
                        in.u8(),
                        in.keys(8),
                        in.u64(),
                        in.key(),
                        in.key(),
                        in.key(),
                        in.bool(),
                        in.keys(7),
                        in.bool(),
                        in.keys(8),
                        in.u64(),
                        in.key(),
                        in.bool(),
                        in.bool(),
                        in.u64()));
    }
}
