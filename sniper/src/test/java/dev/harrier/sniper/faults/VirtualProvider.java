package dev.harrier.sniper.faults;

import java.util.ArrayList;
import java.util.List;

/** One feed's provider: its streams, and what is wrong with it now. */
final class VirtualProvider {
    final VirtualLoop loop;
    final VirtualChain chain;
    final boolean geyser;
    final List<Stream> streams = new ArrayList<>();

    /** The {@code from_slot} of each Geyser request that had one. */
    final List<Long> replaysAsked = new ArrayList<>();

    boolean down;

    /** If not 0, new connections get this HTTP status. */
    int refusal;

    String refusalText = "";
    long lagMillis;

    /** A node that is itself behind gives a new stream old slots at once, and the rest as much later. */
    int startsBehindSlots;

    Runnable beforeReplay = () -> {};

    /** How much later than its slots a WebSocket's logs come. */
    long logLagMillis;

    /** Until then, in the loop's milliseconds, everything is held back. */
    long stalledUntil;

    /** How many slots it can replay; 0 if it cannot. */
    long replaySlots = 100_000;

    long replayMicrosPerMessage = 100;
    boolean slotsRunAheadOfReplay;
    boolean omitsOpenSlot;
    boolean refusesBlocksMeta;
    int mostAccounts = Integer.MAX_VALUE;

    /** A WebSocket hangs up past this many subscriptions. */
    int mostSubscriptions = Integer.MAX_VALUE;

    /** Kinds of subscription that are each refused once, with a code of the provider's own. */
    final List<String> refusedOnce = new ArrayList<>();

    /** A connection that follows the chain. */
    abstract class Stream extends VirtualSocket implements VirtualChain.Listener {
        Stream() {
            super(VirtualProvider.this.loop);
            streams.add(this);
            chain.listeners.add(this);
        }

        void deliver(byte[] bytes) {
            send(bytes, 1_000 * Math.max(stalledUntil, loop.millis() + lagMillis));
        }

        void goAway() {
            reset();
        }

        /** Call it once subscribed. */
        void startBehind() {
            if (startsBehindSlots > 0) {
                lagMillis = startsBehindSlots * chain.slotMillis;
                List<VirtualChain.Block> old =
                        chain.blocks.subList(chain.blocks.size() - 1 - startsBehindSlots, chain.blocks.size() - 1);
                for (VirtualChain.Block block : old) {
                    lagMillis = (block.slot - old.get(0).slot) * chain.slotMillis;
                    block.transactions.forEach(this::executed);
                    finished(block);
                }
                chain.open().transactions.forEach(this::executed);
            }
        }

        @Override
        void closed() {
            streams.remove(this);
            chain.listeners.remove(this);
        }
    }

    VirtualProvider(VirtualLoop loop, VirtualChain chain, boolean geyser) {
        this.loop = loop;
        this.chain = chain;
        this.geyser = geyser;
    }

    VirtualSocket accept() {
        return down ? null : geyser ? new VirtualGeyser(this) : new VirtualWebSocket(this);
    }

    void reset() {
        List.copyOf(streams).forEach(Stream::reset);
    }

    void goAway() {
        List.copyOf(streams).forEach(Stream::goAway);
    }

    void halfOpen() {
        streams.forEach(stream -> stream.halfOpen = true);
    }

    void down(boolean isDown) {
        down = isDown;
        if (isDown) {
            reset();
        }
    }
}
