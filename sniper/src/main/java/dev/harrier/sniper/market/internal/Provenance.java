package dev.harrier.sniper.market.internal;

import org.jspecify.annotations.Nullable;

/** Where a coin's newest state came from, which decides who can vouch that it is still the newest. */
final class Provenance {
    /** The feed that delivered it; null for the RPC node. */
    private @Nullable String source;

    /** The number of the input in which a current feed delivered it. */
    private long liveInput = -1;

    /** If the state is the one that a slot ended with, that slot. */
    private long endOfSlot;

    /** Set while trades that followed its launch may never come, as on a lean feed before it has subscribed to the curve. */
    private boolean unfollowed;

    private long followedSince;

    /** Its trades from here on may not come until a subscription has taken effect. */
    void awaitSubscription() {
        unfollowed = true;
    }

    /** @param live the input's number if a current feed delivered all of the newest state in it, and otherwise -1 */
    void delivered(@Nullable String feed, long live) {
        source = feed;
        liveInput = live;
    }

    /** Its state is known from a source that goes on to deliver the changes. */
    void followed(ChainPosition position) {
        if (unfollowed) {
            unfollowed = false;
            followedSince = position.slot();
        }
        if (position.counter() == ChainPosition.END_OF_SLOT) {
            endOfSlot = position.slot();
        }
    }

    void undo(long deadSlot) {
        unfollowed |= followedSince == deadSlot;
    }

    /** A state that a current feed is delivering this very moment holds, whatever was missed before it. */
    boolean isLive(long input) {
        return liveInput == input;
    }

    /** Whether a feed would have delivered any later state than the one of this slot. */
    boolean isVouchedFor(FeedState feed, long slot) {
        return !unfollowed
                && feed.isCurrent()
                && feed.wholeSince() <= (endOfSlot == slot ? slot + 1 : slot)
                && (source == null || source.equals(feed.name()) || feed.slot() > slot);
    }
}
