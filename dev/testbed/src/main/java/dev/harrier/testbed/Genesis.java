package dev.harrier.testbed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.PoolInstructions;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.testkit.Mainnet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** The accounts that the programs need before their first transaction: mainnet's settings, with little changed. */
final class Genesis {
    private static final int GLOBAL_LENGTH = 1104;
    private static final int FEE_RECIPIENT_AT = 41;
    private static final int FEE_RECIPIENTS_AT = 162;
    private static final int POOL_FEE_RECIPIENTS_AT = 57;
    private static final int CREATOR_AUTHORITY_AT = 418;
    private static final int VOLUME_ACCUMULATOR_LENGTH = 600;
    private static final byte[] VOLUME_ACCUMULATOR = HexFormat.of().parseHex("ca2af62b8ebe1eff");

    private Genesis() {}

    /** @param admin who may change a coin's creator */
    static List<SubscribeUpdateAccountInfo> accounts(Address admin) {
        List<SubscribeUpdateAccountInfo> accounts = new ArrayList<>();
        byte[] global = global(admin);
        accounts.add(exempt(Pump.GLOBAL, Pump.PROGRAM, global));
        accounts.add(exempt(
                Pump.GLOBAL_VOLUME_ACCUMULATOR,
                Pump.PROGRAM,
                Arrays.copyOf(VOLUME_ACCUMULATOR, VOLUME_ACCUMULATOR_LENGTH)));
        accounts.add(captured(Mainnet.json("account-fee-config-4097.json")));
        accounts.add(captured(Mainnet.json("pumpswap-account-fee-config-4097.json")));
        accounts.add(exempt(PumpSwap.GLOBAL_CONFIG, PumpSwap.PROGRAM, poolConfig()));
        accounts.add(exempt(
                PoolInstructions.GLOBAL_VOLUME_ACCUMULATOR,
                PumpSwap.PROGRAM,
                Arrays.copyOf(VOLUME_ACCUMULATOR, VOLUME_ACCUMULATOR_LENGTH)));
        // A fee is less than the rent of a wallet that does not exist yet.
        Stream.of(
                        ProgramSettings.FEE_RECIPIENTS,
                        ProgramSettings.RESERVED_RECIPIENTS,
                        ProgramSettings.BUYBACK_RECIPIENTS,
                        List.of(admin, Global.read(global).withdrawAuthority()))
                .flatMap(List::stream)
                .forEach(wallet -> accounts.add(Ledger.account(wallet, Programs.SYSTEM, TestBed.SOL, new byte[0])));
        return accounts;
    }

    /** The capture is older than today's length and fee recipients. The program wants the list of seven sorted. */
    private static byte[] global(Address admin) {
        ByteBuffer global =
                ByteBuffer.wrap(Arrays.copyOf(data(Mainnet.json("account-global-1087.json")), GLOBAL_LENGTH));
        global.put(FEE_RECIPIENT_AT, ProgramSettings.FEE_RECIPIENTS.get(0).toBytes())
                .position(FEE_RECIPIENTS_AT);
        ProgramSettings.FEE_RECIPIENTS.stream()
                .skip(1)
                .map(Address::toBytes)
                .sorted(Arrays::compareUnsigned)
                .forEachOrdered(global::put);
        return global.put(CREATOR_AUTHORITY_AT, admin.toBytes()).array();
    }

    /** This capture too has the retired fee recipients. */
    private static byte[] poolConfig() {
        JsonNode capture = Mainnet.json("pumpswap-accounts-pool-2026-11.json")
                .valueStream()
                .filter(account -> account.path("address").asText().equals(PumpSwap.GLOBAL_CONFIG.toString()))
                .findFirst()
                .orElseThrow();
        ByteBuffer config = ByteBuffer.wrap(data(capture)).position(POOL_FEE_RECIPIENTS_AT);
        ProgramSettings.FEE_RECIPIENTS.stream()
                .map(Address::toBytes)
                .sorted(Arrays::compareUnsigned)
                .forEachOrdered(config::put);
        return config.array();
    }

    private static SubscribeUpdateAccountInfo captured(JsonNode capture) {
        return exempt(
                Address.of(capture.path("address").asText()),
                Address.of(capture.at("/value/owner").asText()),
                data(capture));
    }

    private static byte[] data(JsonNode capture) {
        return Base64.getDecoder().decode(capture.at("/value/data/0").asText());
    }

    private static SubscribeUpdateAccountInfo exempt(Address address, Address owner, byte[] data) {
        return Ledger.account(address, owner, ProgramSettings.rent(data.length), data);
    }
}
