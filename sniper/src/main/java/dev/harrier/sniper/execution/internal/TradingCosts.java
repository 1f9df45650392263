package dev.harrier.sniper.execution.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.market.internal.Venue;
import java.util.EnumSet;
import java.util.Set;

/** What a transaction costs besides its trade, at mainnet's rates of late 2026. Amounts are lamports. */
final class TradingCosts {
    private static final long SIGNATURE_FEE = 5_000;
    private static final long TOKEN_2022_ACCOUNT_RENT = 1_513_840;
    private static final long TOKEN_ACCOUNT_RENT = 1_488_440;

    /** A wallet's first trade on each venue makes the account in which its volume is counted. */
    private static final long VOLUME_ACCOUNT_RENT = 1_346_200;

    private final BuySettings settings;
    private final Set<Venue> tradedOn = EnumSet.noneOf(Venue.class);
    private long priorityFee;

    TradingCosts(BuySettings settings) {
        this.settings = settings;
        this.priorityFee = settings.firstFee();
    }

    void goingRate(long microLamports) {
        priorityFee = settings.feeAt(microLamports);
    }

    /** In micro-lamports for each compute unit. */
    long priorityFee() {
        return priorityFee;
    }

    long tip() {
        return settings.tipLamports();
    }

    /** Paid for the limit, whatever is used, and by a transaction that fails too. */
    long networkFee(int computeUnits) {
        return SIGNATURE_FEE + (long) Math.ceil((double) priorityFee * computeUnits / 1e6);
    }

    static long tokenAccountRent(Coin coin) {
        return coin.tokenProgram().equals(Programs.TOKEN) ? TOKEN_ACCOUNT_RENT : TOKEN_2022_ACCOUNT_RENT;
    }

    /** A cashback coin's first sale in its pool may have to make two accounts for wrapped SOL. Both are counted. */
    static long cashbackRent(Coin coin, Venue venue) {
        return coin.cashback() && venue == Venue.PUMPSWAP ? 2 * TOKEN_ACCOUNT_RENT : 0;
    }

    /** What a trade there would pay now. */
    long volumeAccountRent(Venue venue) {
        return tradedOn.contains(venue) ? 0 : VOLUME_ACCOUNT_RENT;
    }

    long payVolumeAccountRent(Venue venue) {
        return tradedOn.add(venue) ? VOLUME_ACCOUNT_RENT : 0;
    }
}
