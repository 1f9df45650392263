package dev.harrier.sniper.market.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ProgramAddress;
import java.util.Arrays;

/** The addresses that have traded one coin, numbered as they came. Arrays, since a million may be kept at once. */
final class Wallets {
    /** What an address is to the coin. */
    enum Role {
        CREATOR,
        TRADER,
        /** Off the ed25519 curve: a program's address, which many people may trade through. */
        ROUTER
    }

    static final int MAX = 20_000;
    static final int NONE = -1;
    static final int NEVER = Integer.MAX_VALUE;

    private static final int FIRST_CAPACITY = 4;

    private final Address creator;
    private final Address launcher;

    private long[] digests = new long[FIRST_CAPACITY];
    private Role[] roles = new Role[FIRST_CAPACITY];

    /** Tokens bought less tokens sold. */
    private long[] nets = new long[FIRST_CAPACITY];

    /** In slots since the ledger began. */
    private int[] firstBuys = new int[FIRST_CAPACITY];

    /** Open addressing by digest. A place holds a wallet's number plus 1, or 0 if it is free. */
    private char[] places = new char[2 * FIRST_CAPACITY];

    private int size;
    private int buyers;

    Wallets(Address creator, Address launcher) {
        this.creator = creator;
        this.launcher = launcher;
    }

    /** Its number, which a new one is given now; {@link #NONE} if there is no room.
     * @param signed whether it is known to have signed, which spares the slow test of whether it can
     */
    int numberOf(Address wallet, boolean signed) {
        long digest = Digests.of(wallet);
        int known = places[placeOf(digest)];
        if (known != 0 || size == MAX) {
            return known - 1;
        }
        if (size == digests.length) {
            grow();
        }
        digests[size] = digest;
        firstBuys[size] = NEVER;
        roles[size] = wallet.equals(creator) || wallet.equals(launcher)
                ? Role.CREATOR
                : signed || ProgramAddress.isOnCurve(wallet) ? Role.TRADER : Role.ROUTER;
        places[placeOf(digest)] = (char) (size + 1);
        return size++;
    }

    int size() {
        return size;
    }

    int buyers() {
        return buyers;
    }

    Role role(int wallet) {
        return roles[wallet];
    }

    /** Never below zero, though a wallet can sell tokens that it was sent. */
    long balance(int wallet) {
        return Math.max(0, nets[wallet]);
    }

    void add(int wallet, long tokens) {
        nets[wallet] += tokens;
    }

    int firstBuy(int wallet) {
        return firstBuys[wallet];
    }

    void bought(int wallet, int slot) {
        buyers += firstBuys[wallet] == NEVER ? 1 : 0;
        firstBuys[wallet] = Math.min(firstBuys[wallet], slot);
    }

    void forgetFirstBuys(int slot) {
        for (int wallet = 0; wallet < size; wallet++) {
            if (firstBuys[wallet] == slot) {
                firstBuys[wallet] = NEVER;
                buyers--;
            }
        }
    }

    int holdersAmong(WalletSet listed) {
        int holders = 0;
        for (int wallet = 0; wallet < size; wallet++) {
            holders += nets[wallet] > 0 && roles[wallet] != Role.ROUTER && listed.contains(digests[wallet]) ? 1 : 0;
        }
        return holders;
    }

    private int placeOf(long digest) {
        int mask = places.length - 1;
        int place = (int) digest & mask;
        while (places[place] != 0 && digests[places[place] - 1] != digest) {
            place = (place + 1) & mask;
        }
        return place;
    }

    private void grow() {
        int capacity = 2 * size;
        digests = Arrays.copyOf(digests, capacity);
        roles = Arrays.copyOf(roles, capacity);
        nets = Arrays.copyOf(nets, capacity);
        firstBuys = Arrays.copyOf(firstBuys, capacity);
        places = new char[2 * capacity];
        for (int wallet = 0; wallet < size; wallet++) {
            places[placeOf(digests[wallet])] = (char) (wallet + 1);
        }
    }
}
