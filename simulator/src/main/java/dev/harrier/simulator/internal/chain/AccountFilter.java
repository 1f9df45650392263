package dev.harrier.simulator.internal.chain;

import com.google.protobuf.ByteString;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Which account writes a subscriber wants, on either protocol. An empty set allows all. */
public record AccountFilter(
        Set<ByteString> accounts, Set<ByteString> owners, List<Predicate<SubscribeUpdateAccountInfo>> conditions) {
    public static final int MAX_CONDITIONS = 4;

    private static final int MAX_MEMCMP_BYTES = 128;

    public static Predicate<SubscribeUpdateAccountInfo> memcmp(long offset, byte[] bytes) {
        if (bytes.length > MAX_MEMCMP_BYTES) {
            throw new IllegalArgumentException("data too large");
        }
        ByteString expected = ByteString.copyFrom(bytes);
        return account -> offset >= 0
                && offset <= account.getData().size()
                && account.getData().substring((int) offset).startsWith(expected);
    }

    public static Predicate<SubscribeUpdateAccountInfo> size(long length) {
        return account -> account.getData().size() == length;
    }

    public boolean matches(SubscribeUpdateAccountInfo account) {
        return (accounts.isEmpty() || accounts.contains(account.getPubkey()))
                && (owners.isEmpty() || owners.contains(account.getOwner()))
                && conditions.stream().allMatch(condition -> condition.test(account));
    }
}
