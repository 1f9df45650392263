package dev.harrier.sniper.faults;

import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.sniper.engine.internal.EngineFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The truth: slots, launches and trades as they happen in virtual time, forks included. */
final class VirtualChain {
    static final long SOL = 1_000_000_000;

    private static final int PAST_SLOTS = 500;

    interface Listener {
        void executed(Tx transaction);

        void finished(Block block);
    }

    static final class Block {
        final long slot;
        final long parent;
        final Address hash;
        final List<Tx> transactions = new ArrayList<>();
        long timestamp;
        long endedAt = Long.MAX_VALUE;
        boolean dead;

        /** Whether providers say that it is dead, or only go on from its parent. */
        boolean announced;

        Block(long slot, long parent, Address hash) {
            this.slot = slot;
            this.parent = parent;
            this.hash = hash;
        }
    }

    static final class Coin {
        final Address mint;
        final Address curve;
        final List<Tx> history = new ArrayList<>();

        Coin(Address mint, Address curve) {
            this.mint = mint;
            this.curve = curve;
        }

        /** Its newest transaction up to this slot that has not been undone; null if there is none. */
        Tx stateAt(long slot) {
            for (int i = history.size() - 1; i >= 0; i--) {
                Tx transaction = history.get(i);
                if (transaction.block.slot <= slot && !transaction.block.dead) {
                    return transaction;
                }
            }
            return null;
        }
    }

    final List<Block> blocks = new ArrayList<>();
    final List<Coin> coins = new ArrayList<>();
    final List<Listener> listeners = new ArrayList<>();
    private final VirtualLoop loop;
    private final Random random;
    private final Coin stranger;
    private boolean doomed;
    private long clockMillis = VirtualLoop.EPOCH_MILLIS;
    private long clockSetAt;

    /** How fast the chain's clock runs. */
    double clockRate = 1;

    long slotMillis = 210;

    VirtualChain(VirtualLoop loop, Random random) {
        this.loop = loop;
        this.random = random;
        this.stranger = new Coin(address(), address());
        blocks.add(new Block(486_000_000, 485_999_999, address()));
        clockMillis -= PAST_SLOTS * slotMillis;
        for (int i = 0; i < PAST_SLOTS; i++) {
            clockMillis += slotMillis;
            endSlot();
        }
        loop.after(slotMillis, this::tick);
    }

    Block open() {
        return blocks.get(blocks.size() - 1);
    }

    /** The newest finished block that is at least so many slots old. */
    Block finished(long slotsAgo) {
        int index = (int) Math.max(0, blocks.size() - 2 - slotsAgo);
        while (blocks.get(index).dead) {
            index--;
        }
        return blocks.get(index);
    }

    /** Moves the chain's clock. */
    void stepClock(long millis) {
        clockMillis += millis;
    }

    long timestamp() {
        clockMillis += Math.round((loop.millis() - clockSetAt) * clockRate);
        clockSetAt = loop.millis();
        return clockMillis / 1_000;
    }

    /** The slot under way will be undone when it ends. */
    void doom(boolean announced) {
        doomed = true;
        open().announced = announced;
    }

    Coin launch() {
        return launch(false);
    }

    Coin launch(boolean cutLog) {
        Coin coin = new Coin(address(), address());
        coins.add(coin);
        execute(coin, Reserves.STANDARD.virtualQuote(), true, signature(), cutLog);
        return coin;
    }

    /** Takes the coin to so many SOL of virtual reserves, and a few lamports that make the state one of its own. */
    void trade(Coin coin, double sol) {
        trade(coin, sol, false);
    }

    void trade(Coin coin, double sol, boolean cutLog) {
        if (coin.stateAt(Long.MAX_VALUE) != null) {
            execute(coin, (long) (sol * SOL) + random.nextInt(1_000_000), false, signature(), cutLog);
        }
    }

    /** A trade that a node only simulated, which has no signature and changes nothing. */
    void simulate(Coin coin, double sol) {
        Tx simulated = new Tx(
                coin,
                open(),
                0,
                loop.millis(),
                timestamp(),
                new byte[64],
                false,
                false,
                Reserves.STANDARD,
                reserves((long) (sol * SOL)));
        List.copyOf(listeners).forEach(listener -> listener.executed(simulated));
    }

    private void execute(Coin coin, long lamports, boolean create, byte[] signature, boolean cutLog) {
        Tx last = coin.stateAt(Long.MAX_VALUE);
        Tx transaction = new Tx(
                coin,
                open(),
                open().transactions.size(),
                loop.millis(),
                timestamp(),
                signature,
                create,
                cutLog,
                last == null ? Reserves.STANDARD : last.after,
                create ? Reserves.STANDARD : reserves(lamports));
        if (!coin.equals(stranger)) {
            coin.history.add(transaction);
        }
        open().transactions.add(transaction);
        List.copyOf(listeners).forEach(listener -> listener.executed(transaction));
    }

    private static Reserves reserves(long lamports) {
        return EngineFixture.curve(lamports);
    }

    private void tick() {
        Block ended = open();
        endSlot();
        List.copyOf(listeners).forEach(listener -> listener.finished(ended));
        for (Tx undone : ended.dead ? ended.transactions : List.<Tx>of()) {
            if (undone.create && random.nextBoolean()) {
                execute(undone.coin, 0, true, undone.signature, false);
            }
        }
        if (random.nextInt(3) == 0) {
            execute(stranger, 31 * SOL, false, signature(), false);
        }
        loop.after(slotMillis - 30 + random.nextInt(61), this::tick);
    }

    private void endSlot() {
        Block ended = open();
        ended.dead = doomed;
        ended.endedAt = loop.millis();
        ended.timestamp = timestamp();
        doomed = false;
        blocks.add(new Block(ended.slot + 1, ended.dead ? ended.parent : ended.slot, address()));
    }

    private Address address() {
        byte[] bytes = new byte[Address.LENGTH];
        random.nextBytes(bytes);
        return Address.of(bytes);
    }

    private byte[] signature() {
        byte[] bytes = new byte[64];
        random.nextBytes(bytes);
        return bytes;
    }
}
