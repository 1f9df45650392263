package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.Filters;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The filters that lists of creators and wallets make. Each list is read once, and its filter is shared. One thread. */
public final class CreatorFilters {
    record Listed(Filter filter, int creators) {}

    private final Console console;
    private final Map<String, Listed> allowing = new HashMap<>();
    private final Map<String, Listed> blocking = new HashMap<>();

    private final Map<String, Set<Address>> followed = new HashMap<>();
    private final Map<Set<Address>, Map<Long, Filter>> following = new HashMap<>();

    public CreatorFilters(Console console) {
        this.console = console;
    }

    Listed allowing(String list) {
        return allowing.computeIfAbsent(list, text -> {
            Set<Address> allowed = AddressList.read(console, text);
            if (allowed.isEmpty()) {
                throw new IllegalArgumentException("it lists no address, so no coin would be bought");
            }
            return new Listed(Filters.allowCreators(allowed), allowed.size());
        });
    }

    Listed blocking(String list) {
        return blocking.computeIfAbsent(list, text -> {
            Set<Address> blocked = AddressList.read(console, text);
            return new Listed(Filters.blockCreators(blocked), blocked.size());
        });
    }

    Set<Address> followed(String list) {
        return followed.computeIfAbsent(list, text -> {
            Set<Address> wallets = AddressList.read(console, text);
            if (wallets.isEmpty()) {
                throw new IllegalArgumentException("it lists no address");
            }
            return wallets;
        });
    }

    Filter following(Set<Address> wallets, long least) {
        return following
                .computeIfAbsent(wallets, list -> new HashMap<>())
                .computeIfAbsent(least, key -> Filters.followWallets(wallets, least));
    }
}
