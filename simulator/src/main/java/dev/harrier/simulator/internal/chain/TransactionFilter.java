package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransactionInfo;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which transactions a subscriber wants, on either protocol. A null condition or an empty set allows all. */
public record TransactionFilter(
        @Nullable Boolean vote,
        @Nullable Boolean failed,
        @Nullable ByteString signature,
        Set<ByteString> include,
        Set<ByteString> exclude,
        Set<ByteString> required,
        boolean tokenOwners) {

    /** @throws IllegalArgumentException if one is not an address */
    public static Set<ByteString> keys(List<String> addresses) {
        return addresses.stream().map(Address::of).map(Keys::bytes).collect(Collectors.toSet());
    }

    public boolean matches(Update update) {
        SubscribeUpdateTransactionInfo transaction = update.transaction();
        if ((vote != null && vote != transaction.getIsVote())
                || (failed != null && failed != update.failed())
                || (signature != null && !signature.equals(transaction.getSignature()))) {
            return false;
        }
        List<ByteString> keys = update.keys();
        if (tokenOwners) {
            Stream.concat(
                            transaction.getMeta().getPreTokenBalancesList().stream(),
                            transaction.getMeta().getPostTokenBalancesList().stream())
                    .forEach(balance -> keys.add(ByteString.copyFrom(Base58.decode(balance.getOwner()))));
        }
        return (include.isEmpty() || !Collections.disjoint(include, keys))
                && Collections.disjoint(exclude, keys)
                && keys.containsAll(required);
    }
}
