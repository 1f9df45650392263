package dev.harrier.simulator.internal.rpc;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pyth's two accounts with the price of SOL, as if they had been written this moment. */
public final class PythAccounts {
    private static final Map<Address, Address> OWNERS = Map.of(
            Address.of("7UVimffxr9ow1uXYxsr4LHAcV58mLzhmwaeKvJ1pjLiE"),
            Address.of("rec5EKMGg6MxZYaMdyBfgwp4d5rB9T1VQH5pJv5LtFJ"),
            Address.of("7AviUf9nL62mcxNbQGKm4nKDQnPjswo6c5MX4D57HmyE"),
            Address.of("rec2HHDDnjLfj4kE7VyEtFA1HPGQLK33259532cRyHp"));
    private static final int EXPONENT = -8;

    private PythAccounts() {}

    /** Null for any other address. */
    public static @Nullable SubscribeUpdateAccountInfo at(Address address, double solUsd, Instant now) {
        Address owner = OWNERS.get(address);
        if (owner == null) {
            return null;
        }
        long price = Math.round(solUsd * 1e8);
        byte[] data = new ByteWriter()
                .bytes(HexFormat.of().parseHex("22f123639d7ef4cd"))
                .key(address)
                .u8(1)
                .bytes(HexFormat.of().parseHex("ef0d8b6fda2ceba41da15d4095d1da392a0d2f8ed0c6c7bc0f4cfac8c280b56d"))
                .u64(price)
                .u64(price / 5_000)
                .u32(EXPONENT)
                .u64(now.getEpochSecond())
                .toBytes();
        return Ledger.account(address, owner, 1_823_520, Arrays.copyOf(data, 134));
    }
}
