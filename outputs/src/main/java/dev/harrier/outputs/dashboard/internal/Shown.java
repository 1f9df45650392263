package dev.harrier.outputs.dashboard.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The cards that pages hold, and what has changed among them since the last beat. One thread. */
final class Shown {
    /** Beyond this, only coins that are eligible or have just ended are taken. */
    static final int MOST = 5_000;

    private final Set<Card> cards = new LinkedHashSet<>();
    private final Set<Card> changed = new LinkedHashSet<>();
    private final Set<Card> moved = new LinkedHashSet<>();
    private final List<Card> gone = new ArrayList<>();

    int size() {
        return cards.size();
    }

    boolean isFull() {
        return cards.size() >= MOST;
    }

    /** The card is new or has changed, and is shown if there is room. */
    void offer(Card card) {
        if (!isFull() || cards.contains(card)) {
            insist(card);
        }
    }

    void insist(Card card) {
        cards.add(card);
        changed.add(card);
    }

    /** Only the card's value has changed. */
    void moved(Card card) {
        if (cards.contains(card)) {
            moved.add(card);
        } else {
            offer(card);
        }
    }

    void remove(Card card) {
        if (cards.remove(card)) {
            changed.remove(card);
            moved.remove(card);
            gone.add(card);
        }
    }

    Frame.Coins all() {
        return new Frame.Coins(List.of(), cards.stream().map(Card::whole).toList(), List.of());
    }

    Frame.Coins changes() {
        return new Frame.Coins(
                gone.stream().map(Card::mintText).toList(),
                changed.stream().map(Card::whole).toList(),
                moved.stream()
                        .filter(card -> !changed.contains(card))
                        .map(Card::lastMove)
                        .toList());
    }

    void forgetChanges() {
        changed.clear();
        moved.clear();
        gone.clear();
    }
}
