package dev.harrier.sniper;

import org.jspecify.annotations.Nullable;

/**
 * Who holds a coin and who made it, worked out from its trades and from earlier launches. Immutable, and safe on any
 * thread. Shares are of the supply, from 0 to 1. A signal that could not be observed whole is null, never zero. Later
 * releases may add components.
 *
 * @param creatorHolding the share of its creator and its {@linkplain Candidate#launcher() launcher}
 * @param creatorSold what those two have sold over what they bought, at most 1
 * @param top10Holding the ten largest shares together, the creator's included
 * @param holders wallets with at least one whole token
 * @param snipers other wallets than the creator's whose first buy came within three slots of the launch
 * @param sniperHolding their share now
 * @param bundleBought the share that other wallets than the creator's bought in the launch's slot
 * @param bundleHolding the share that those wallets hold now
 * @param volume of buys and sales since the launch, in lamports, before fees
 * @param creatorLaunches earlier coins of its launcher, in the 24 hours before
 * @param copies earlier coins with its URI, or its name and symbol, in the 24 hours before
 * @param followed the {@linkplain Filters#followWallets followed wallets} that hold it; null if there is no list
 * @param historyHours how many of those 24 hours were observed. The two counts say nothing of the others
 * @param unknown why the signals that come from trades are null: {@code gap}, {@code cut-log}, {@code missing-trades},
 *     {@code lean} or {@code too-many}. Null if they are known
 */
public record Signals(
        @Nullable Double creatorHolding,
        @Nullable Double creatorSold,
        @Nullable Double top10Holding,
        @Nullable Integer holders,
        @Nullable Integer snipers,
        @Nullable Double sniperHolding,
        @Nullable Double bundleBought,
        @Nullable Double bundleHolding,
        @Nullable Integer buys,
        @Nullable Integer sells,
        @Nullable Long volume,
        @Nullable Integer creatorLaunches,
        @Nullable Integer copies,
        @Nullable Integer followed,
        double historyHours,
        @Nullable String unknown) {

    /** Nothing is known. */
    public static final Signals UNKNOWN = new Signals(
            null, null, null, null, null, null, null, null, null, null, null, null, null, null, 0, "missing-trades");
}
