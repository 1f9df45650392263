package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import java.math.BigInteger;
import java.util.List;

/** The fee schedules. Stale bytes may follow the last field, so here the account's length decides what is read. */
public record FeeConfig(
        int bump, Address admin, Fees flatFees, List<Tier> feeTiers, List<Tier> stableFeeTiers, Fees exoticFlatFees) {

    public static final byte[] DISCRIMINATOR = Pump.discriminator("8f3492bbdb7b4c9b");

    private static final int FIRST_LENGTH = 2512;
    private static final int LENGTH_WITH_STABLE_TIERS = 4073;
    private static final int LENGTH_WITH_EXOTIC_FEES = 4097;
    private static final int MAX_TIERS = 50;
    private static final int TIER_LENGTH = 40;

    public record Fees(long lpFeeBps, long protocolFeeBps, long creatorFeeBps) {
        static final Fees NONE = new Fees(0, 0, 0);
    }

    public record Tier(BigInteger marketCapLamportsThreshold, Fees fees) {}

    public static FeeConfig read(byte[] data) {
        BorshReader in = new BorshReader("FeeConfig", DISCRIMINATOR, Span.of(data));
        if (data.length < FIRST_LENGTH) {
            throw new MalformedDataException("a FeeConfig has at least 2512 bytes, not " + data.length);
        }
        return new FeeConfig(
                in.u8(),
                in.key(),
                fees(in),
                tiers(in),
                data.length >= LENGTH_WITH_STABLE_TIERS ? tiers(in) : List.of(),
                data.length >= LENGTH_WITH_EXOTIC_FEES ? fees(in) : Fees.NONE);
    }

    private static Fees fees(BorshReader in) {
        return new Fees(in.u64(), in.u64(), in.u64());
    }

    private static List<Tier> tiers(BorshReader in) {
        if (in.peekCount() > MAX_TIERS) {
            throw new MalformedDataException("a FeeConfig has at most 50 tiers, not " + in.peekCount());
        }
        return in.vector(TIER_LENGTH, tier -> new Tier(tier.u128(), fees(tier)));
    }

    /** The fees of a coin with this quote and this market cap before the trade. */
    public Fees feesFor(Address quoteMint, BigInteger marketCap) {
        boolean stable = quoteMint.equals(Programs.USDC);
        if (!stable && !Pump.isSol(quoteMint)) {
            return exoticFlatFees.equals(Fees.NONE) ? flatFees : exoticFlatFees;
        }
        List<Tier> tiers = stable && !stableFeeTiers.isEmpty() ? stableFeeTiers : feeTiers;
        Fees fees = tiers.isEmpty() ? flatFees : tiers.get(0).fees();
        for (Tier tier : tiers) {
            if (tier.marketCapLamportsThreshold().compareTo(marketCap) <= 0) {
                fees = tier.fees();
            }
        }
        return fees;
    }
}
