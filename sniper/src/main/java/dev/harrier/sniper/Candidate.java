package dev.harrier.sniper;

import dev.harrier.core.solana.Address;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A coin as a {@link Filter} sees it. Valid only during the call, and on its thread. Later releases may add methods, so
 * do not implement it outside tests.
 */
public interface Candidate {
    /** Its name, creator and kind. */
    SniperEvent.Launch launch();

    /** The wallet that signed the launch. It is usually the creator, but it may name any address as that. */
    Address launcher();

    /**
     * What its creator or launcher spent on it in the launch's own transaction, trading fees not included. Empty while only a part
     * of that transaction has been seen, as when a provider cuts a long log.
     */
    OptionalLong creatorBuyLamports();

    /**
     * How many wallets have bought it, its creator's included, up to 10,000. A {@link FeedMode#LEAN} feed
     * shows only those of the launch's own transaction.
     */
    int buyers();

    /** Its state if it is at the threshold; empty when the filter is asked at launch. */
    Optional<SniperEvent.Valuation> atThreshold();

    /** How many coins have been eligible in this run before it. */
    long earlierBuys();

    /** Who holds it and who made it. A filter that reads those which come from trades should say that it {@linkplain Filter#needsTrades() needs them}. */
    default Signals signals() {
        return Signals.UNKNOWN;
    }
}
