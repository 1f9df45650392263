package dev.harrier.examples;

import dev.harrier.core.solana.Address;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.rpc.SolanaSocket;
import dev.harrier.streams.rpc.Subscription;
import dev.harrier.streams.rpc.Topic;
import java.net.URI;
import java.util.logging.Logger;

/** Follows the slots and one account's balance. Takes a WebSocket URL and an address. */
final class WatchAccount {
    private static final Logger log = Logger.getLogger("account");

    private WatchAccount() {}

    public static void main(String[] args) {
        URI url = URI.create(args[0]);
        Address address = Address.of(args[1]);

        try (SolanaSocket socket = SolanaSocket.open(url, status -> log.info(status.toString()))) {
            socket.subscribe(Topic.slot(), slot -> log.info("slot " + slot.slot()));
            Subscription balance = socket.subscribe(
                    Topic.account(address).commitment(Commitment.PROCESSED),
                    account -> log.info(account.lamports() + " lamports"));
            balance.ended().join();
        }
    }
}
