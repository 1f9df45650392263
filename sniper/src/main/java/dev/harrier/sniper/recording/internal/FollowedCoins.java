package dev.harrier.sniper.recording.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.market.internal.MintPrefixes;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/** The coins whose trades are recorded, and for how long. For the sniper's loop only. */
final class FollowedCoins {
    private static final int MAX_FOLLOWED = 100_000;
    /** A coin that is held beyond its time is followed for this much more, again and again. */
    private static final long EXTENSION_MILLIS = 10_000;

    private static final class Followed {
        final Coin coin;
        long until;
        boolean graduated;

        Followed(Coin coin, long until) {
            this.coin = coin;
            this.until = until;
        }
    }

    private final Recorder.Listener listener;
    private final Map<Address, Followed> byMint = new HashMap<>();
    private final Map<Address, Followed> byCurve = new HashMap<>();
    private final Queue<Followed> byTime = new PriorityQueue<>(Comparator.comparingLong(followed -> followed.until));
    private final MintPrefixes prefixes = new MintPrefixes();

    FollowedCoins(Recorder.Listener listener) {
        this.listener = listener;
    }

    boolean mayHold(byte[] bytes, int mintAt) {
        return prefixes.mayHold(bytes, mintAt);
    }

    void follow(Coin coin, long until) {
        Followed followed = new Followed(coin, until);
        if (byMint.putIfAbsent(coin.mint(), followed) == null) {
            byCurve.put(coin.bondingCurve(), followed);
            byTime.add(followed);
            prefixes.add(coin.mint());
            listener.watch(coin.bondingCurve(), true);
        }
    }

    /** From now on its pool is followed too. */
    void graduated(Address mintOrCurve) {
        Followed followed = byMint.getOrDefault(mintOrCurve, byCurve.get(mintOrCurve));
        if (followed != null && !followed.graduated) {
            followed.graduated = true;
            listener.watchPool(followed.coin, true);
        }
    }

    /** Drops the coins whose time is up, unless the run still has a use for them, and tells of each. */
    void expire(long now, Consumer<Address> dropped) {
        for (int left = byTime.size();
                left > 0 && (byTime.element().until < now || byTime.size() > MAX_FOLLOWED);
                left--) {
            Followed oldest = byTime.remove();
            if (listener.isTracked(oldest.coin.mint())) {
                oldest.until = Math.max(oldest.until, now) + EXTENSION_MILLIS;
                byTime.add(oldest);
            } else {
                drop(oldest);
                dropped.accept(oldest.coin.mint());
            }
        }
    }

    void clear() {
        byTime.forEach(this::drop);
        byTime.clear();
    }

    private void drop(Followed followed) {
        byMint.remove(followed.coin.mint());
        byCurve.remove(followed.coin.bondingCurve());
        prefixes.remove(followed.coin.mint());
        listener.watch(followed.coin.bondingCurve(), false);
        if (followed.graduated) {
            listener.watchPool(followed.coin, false);
        }
    }
}
