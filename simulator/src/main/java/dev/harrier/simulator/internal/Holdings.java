package dev.harrier.simulator.internal;

import dev.harrier.core.solana.Address;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who holds one coin of the seeded market, so that nobody sells tokens that they never bought. */
final class Holdings {
    record Sale(Address seller, long tokens) {}

    /** They sell nothing until they dump everything. */
    private final Map<Address, Long> insiders = new LinkedHashMap<>();

    private final Map<Address, Long> others = new LinkedHashMap<>();

    void bought(Address wallet, long tokens, boolean insider) {
        if (tokens > 0) {
            (insider ? insiders : others).merge(wallet, tokens, Long::sum);
        }
    }

    /** All that the next insider has; null if none is left. */
    @Nullable
    Sale dump() {
        return insiders.entrySet().stream()
                .findFirst()
                .map(held -> new Sale(held.getKey(), held.getValue()))
                .orElse(null);
    }

    /** By the smallest holder who has that many, or else all that the largest has; null if only insiders hold any. */
    @Nullable
    Sale sale(long tokens) {
        return others.entrySet().stream()
                .filter(held -> held.getValue() >= tokens)
                .min(Map.Entry.comparingByValue())
                .or(() -> others.entrySet().stream().max(Comparator.comparingLong(Map.Entry::getValue)))
                .map(held -> new Sale(held.getKey(), Math.min(tokens, held.getValue())))
                .orElse(null);
    }

    void sold(Sale sale) {
        Map<Address, Long> holders = insiders.containsKey(sale.seller()) ? insiders : others;
        holders.merge(sale.seller(), -sale.tokens(), Long::sum);
        holders.remove(sale.seller(), 0L);
    }
}
