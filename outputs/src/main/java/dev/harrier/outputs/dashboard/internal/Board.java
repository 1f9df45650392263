package dev.harrier.outputs.dashboard.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.Rules;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The coins that are watched, the last that ended and the last that were eligible. One thread. */
final class Board {
    static final int MOST_ENDED = 200;
    static final int MOST_ELIGIBLE = 100;
    /** Above the sniper's own capacity, so it matters only if events were dropped. */
    private static final int MOST_WATCHED = 60_000;
    /** Time for the sniper's own word on how a window ended. */
    private static final long GRACE_MILLIS = 250;

    private final Rules rules;
    private final Shown shown = new Shown();
    /** In order of launch, which is the order in which their windows end. */
    private final Map<Address, Card> watched = new LinkedHashMap<>();

    private final Map<Address, Card> ended = new LinkedHashMap<>();
    private final Map<Address, Card> eligible = new LinkedHashMap<>();
    private @Nullable Long batchCloses;

    Board(Rules rules) {
        this.rules = rules;
    }

    Shown shown() {
        return shown;
    }

    /** Null before the first batch opens, and without batches. */
    @Nullable
    Long batchCloses() {
        return batchCloses;
    }

    /** The watched coins for which pages have no room. */
    int unshown() {
        long past = ended.size()
                + eligible.keySet().stream()
                        .filter(mint -> !ended.containsKey(mint) && !watched.containsKey(mint))
                        .count();
        return (int) (watched.size() + past - shown.size()); // every past coin is shown
    }

    void accept(SniperEvent event) {
        if (event instanceof SniperEvent.Launch launch) {
            launch(launch);
        } else if (event instanceof SniperEvent.CoinEvent about) {
            Card card = find(about.mint());
            if (card != null) {
                tell(card, about);
            }
        } else if (event instanceof SniperEvent.Batch batch) {
            close(batch);
        } else if (event instanceof SniperEvent.Ready
                && !rules.collectionWindow().isZero()) {
            batchCloses = event.time().plus(rules.collectionWindow()).toEpochMilli();
        }
    }

    /** Ends the windows that have run out. Every event up to this time has been accepted. */
    void advance(Instant time) {
        while (!watched.isEmpty() && eldest(watched).windowEndedBefore(time.toEpochMilli() - GRACE_MILLIS)) {
            Card card = eldest(watched);
            card.endWithWindow();
            retire(card);
        }
    }

    private void launch(SniperEvent.Launch launch) {
        Card card = new Card(launch);
        if (rules.collectionWindow().isZero()) {
            card.openWindow(null, launch.time().toEpochMilli(), rules.monitoringWindow());
        }
        keep(watched, card, MOST_WATCHED);
        shown.offer(card);
    }

    private void close(SniperEvent.Batch batch) {
        // Windows run from when the batch was due, however late the sniper came to close it.
        long now = batch.time().toEpochMilli();
        long due = batchCloses == null ? now : batchCloses;
        long length = rules.collectionWindow().toMillis();
        batchCloses = due + ((now - due) / length + 1) * length;
        for (Address mint : batch.coins()) {
            Card card = watched.get(mint);
            if (card != null) {
                card.openWindow(batch.number(), due, rules.monitoringWindow());
                shown.offer(card);
            }
        }
    }

    private void tell(Card card, SniperEvent.CoinEvent event) {
        if (event instanceof SniperEvent.Update update) {
            card.move(update.time(), update.valuation(), rules.basis());
            shown.moved(card);
        } else if (event instanceof SniperEvent.Eligible crossing) {
            card.move(crossing.time(), crossing.valuation(), rules.basis());
            card.becomeEligible();
            keep(eligible, card, MOST_ELIGIBLE);
            shown.insist(card);
        } else if (event instanceof SniperEvent.Buy buy) {
            card.bought(buy);
            shown.offer(card);
        } else if (event instanceof SniperEvent.Simulation simulation) {
            card.simulated(simulation);
            shown.offer(card);
        } else if (event instanceof SniperEvent.Skipped skipped) {
            card.end(event.time(), "skipped", skipped.reason());
            retire(card);
        } else if (event instanceof SniperEvent.Expired || event instanceof SniperEvent.Graduated) {
            card.end(event.time(), event instanceof SniperEvent.Expired ? "expired" : "graduated", null);
            retire(card);
        }
    }

    private void retire(Card card) {
        watched.remove(card.mint());
        keep(ended, card, MOST_ENDED);
        shown.insist(card);
    }

    /** Adds a card to one of the three lists, whose eldest may have to make room. */
    private void keep(Map<Address, Card> list, Card card, int most) {
        list.put(card.mint(), card);
        if (list.size() > most) {
            Card eldest = eldest(list);
            Address mint = eldest.mint();
            list.remove(mint);
            if (!ended.containsKey(mint)
                    && !eligible.containsKey(mint)
                    && (!watched.containsKey(mint) || shown.isFull())) {
                shown.remove(eldest);
            }
        }
    }

    private @Nullable Card find(Address mint) {
        Card card = watched.get(mint);
        return card != null ? card : eligible.getOrDefault(mint, ended.get(mint));
    }

    private static Card eldest(Map<Address, Card> list) {
        return list.values().iterator().next();
    }
}
