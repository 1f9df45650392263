package dev.harrier.outputs.journal.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.harrier.core.solana.Address;
import dev.harrier.outputs.delivery.internal.Destination;
import dev.harrier.outputs.delivery.internal.OutputException;
import dev.harrier.sniper.SniperEvent;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Warns when another sniper is running with this journal and wallet. Each sniper locks one byte in its wallet's range of
 * an empty file beside the journal. The system frees the lock however a process ends, which a row in the journal could
 * not promise.
 */
final class WalletLock implements Destination {
    private static final int SNIPERS_PER_WALLET = 16;

    private final Destination journal;
    private final Path path;
    private final Consumer<String> warn;
    private @Nullable FileChannel file;

    WalletLock(Destination journal, Path path, Consumer<String> warn) {
        this.journal = journal;
        this.path = path;
        this.warn = warn;
    }

    @Override
    public void deliver(List<SniperEvent> events) throws OutputException, InterruptedException {
        journal.deliver(events);
        for (SniperEvent event : events) {
            if (event instanceof SniperEvent.Ready ready && ready.buyer() != null && isShared(ready.buyer())) {
                warn.accept("another sniper is running with this journal and the wallet " + ready.buyer()
                        + ". Neither sees the other's buys, so both may buy the same coin.");
            }
        }
    }

    private boolean isShared(Address wallet) {
        long first = Integer.toUnsignedLong(wallet.toString().hashCode()) * SNIPERS_PER_WALLET;
        boolean holding = false;
        boolean shared = false;
        try {
            file = FileChannel.open(Path.of(path.toRealPath() + "-lock"), CREATE, WRITE);
            for (int i = 0; i < SNIPERS_PER_WALLET; i++) {
                FileLock lock = tryLock(file, first + i);
                if (lock == null) {
                    shared = true;
                } else if (holding) {
                    lock.release();
                } else {
                    holding = true;
                }
            }
        } catch (IOException noLocksHere) {
            // The journal itself works, and all that is lost is this warning.
        }
        return shared;
    }

    private static @Nullable FileLock tryLock(FileChannel file, long position) throws IOException {
        try {
            return file.tryLock(position, 1, false);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        }
    }

    @Override
    public void close() {
        journal.close();
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException freedAtExit) {
            // Nothing was written to it.
        }
    }
}
