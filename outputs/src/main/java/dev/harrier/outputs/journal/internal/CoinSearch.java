package dev.harrier.outputs.journal.internal;

import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.transport.internal.Printable;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the journal's coins by their symbol or name, in any letter case. */
public final class CoinSearch {
    /** @param launched as the journal stores times */
    public record Coin(String mint, String symbol, String name, String launched, boolean bought) {}

    private CoinSearch() {}

    /**
     * The coins that have this as their symbol or name; if there are none, those that have it as a part. Bought coins
     * come first, and then the newest. A {@code $} before a symbol does not count.
     */
    public static List<Coin> find(JournalReader reader, String typed, JournalReader.Scope scope)
            throws OutputException {
        String wanted = fold(typed);
        Map<String, Coin> exact = new LinkedHashMap<>();
        Map<String, Coin> partial = new LinkedHashMap<>();
        reader.launches(scope, coin -> {
            String symbol = fold(coin.symbol());
            String name = fold(coin.name());
            if (symbol.equals(wanted) || name.equals(wanted)) {
                exact.put(coin.mint(), coin);
            } else if (!wanted.isEmpty() && (symbol.contains(wanted) || name.contains(wanted))) {
                partial.put(coin.mint(), coin);
            }
        });
        return (exact.isEmpty() ? partial : exact)
                .values().stream()
                        .sorted(Comparator.comparing(Coin::bought)
                                .thenComparing(Coin::launched)
                                .reversed())
                        .toList();
    }

    /** What a person would type on seeing the text in a terminal. */
    private static String fold(String text) {
        String plain = Normalizer.normalize(Printable.of(text), Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT);
        return plain.length() > 1 && plain.startsWith("$") ? plain.substring(1) : plain;
    }
}
