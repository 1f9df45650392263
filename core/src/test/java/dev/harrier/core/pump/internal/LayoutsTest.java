package dev.harrier.core.pump.internal;

import static dev.harrier.core.pump.internal.Vectors.address;
import static dev.harrier.core.pump.internal.Vectors.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ParsedTransaction.Step;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import dev.harrier.testkit.Mainnet;
import dev.harrier.testkit.RecordFields;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
    @TestFactory
    Stream<DynamicTest> accountsOfEveryLengthReadAsTheSdkReadsThem() {
        return Vectors.each("accounts", vector -> {
            byte[] data = Base64.getDecoder().decode(vector.get("dataBase64").asText());
            String type = vector.get("type").asText();
            if (vector.get("expected").isNull()) {
                assertThatThrownBy(() -> Vectors.account(type, data)).isInstanceOf(MalformedDataException.class);
            } else {
                RecordFields.assertMatches(vector.get("expected"), Vectors.account(type, data));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "curve-49",
                "curve-150",
                "curve-151-cashback",
                "curve-166-mayhem",
                "global-512",
                "global-1087",
                "fee-config-4097"
            })
    void mainnetAccountsReadAsAnchorReadsThem(String name) {
        String file = "account-" + name + ".json";
        JsonNode expected = Mainnet.expected(file);
        RecordFields.assertMatches(
                expected.get("fields"), Vectors.account(expected.get("type").asText(), Vectors.captured(file)));
    }

    @TestFactory
    Stream<DynamicTest> eventsReadAlikeFromInnerInstructionsAndLogsAndCountOnce() {
        return Vectors.each("events", vector -> {
            List<Step> inner = List.of(new Step(true, Pump.PROGRAM, List.of(), hex(vector, "cpiDataHex")));
            String[] log = {
                "Program " + Pump.PROGRAM + " invoke [1]", vector.get("logLine").asText()
            };
            for (ParsedTransaction transaction : List.of(
                    Vectors.transaction(inner), Vectors.transaction(List.of(), log), Vectors.transaction(inner, log))) {
                assertThat(EventScanner.all(transaction))
                        .singleElement()
                        .satisfies(event -> RecordFields.assertMatches(vector.get("expected"), event));
            }
        });
    }

    @Test
    void theCapturedLogLineReadsAsAnchorReadsIt() {
        String file = "log-trade-holder-reward-2026-10.txt";
        String line = new String(Mainnet.bytes(file), UTF_8).strip();
        List<PumpEvent> events =
                EventScanner.all(Vectors.transaction(List.of(), "Program " + Pump.PROGRAM + " invoke [1]", line));
        RecordFields.assertMatches(Mainnet.expected(file).get("fields"), events.get(0));
    }

    @TestFactory
    Stream<DynamicTest> aCreateWithoutItsEventIsStillALaunch() {
        return Vectors.each("creates", vector -> {
            List<Address> accounts = vector.get("accounts")
                    .valueStream()
                    .map(key -> Address.of(key.asText()))
                    .toList();
            ObjectNode expected = (ObjectNode) vector.get("expected");
            if (expected.get("creator").isNull()) {
                expected.put("creator", Programs.ZERO.toString());
            }
            if (Pump.isSol(address(expected, "quote_mint"))) {
                expected.put("quote_mint", Programs.ZERO.toString());
            }
            assertThat(EventScanner.all(Vectors.transaction(
                            List.of(new Step(false, Pump.PROGRAM, accounts, hex(vector, "dataHex"))))))
                    .singleElement()
                    .satisfies(launch -> RecordFields.assertMatches(expected, launch));
        });
    }

    @TestFactory
    Stream<DynamicTest> anEventCutAnywhereIsReadOrRefusedAsMalformed() {
        return Vectors.each("events", vector -> {
            byte[] bytes = hex(vector, "cpiDataHex");
            Address mint = address(vector.get("expected"), "mint");
            for (int length = 8; length <= bytes.length - 8; length++) {
                try {
                    assertThat(PumpEvent.read(new Span().set(bytes, 8, length)).mint())
                            .isEqualTo(mint);
                } catch (MalformedDataException e) {
                    assertThat(e).hasMessageContaining("cut short");
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> addressesDeriveAsTheSdkDerivesThem() {
        return Vectors.each("pdas", vector -> {
            Address mint = address(vector, "mint");
            Address user = address(vector, "user");
            Address curve = Pump.bondingCurve(mint);
            JsonNode expected = vector.get("expected");
            Map.of(
                            "bondingCurve",
                            curve,
                            "curveAtaToken",
                            Programs.tokenAccount(curve, mint, Programs.TOKEN),
                            "curveAtaToken2022",
                            Programs.tokenAccount(curve, mint, Programs.TOKEN_2022),
                            "userAtaToken",
                            Programs.tokenAccount(user, mint, Programs.TOKEN),
                            "userAtaToken2022",
                            Programs.tokenAccount(user, mint, Programs.TOKEN_2022),
                            "creatorVault",
                            Pump.creatorVault(address(vector, "creator")),
                            "userVolumeAccumulator",
                            Pump.userVolumeAccumulator(user),
                            "sharingConfig",
                            Pump.sharingConfig(mint))
                    .forEach((name, derived) ->
                            assertThat(derived).as(name).isEqualTo(address(expected.get(name), "address")));
            RecordFields.assertMatches(
                    expected.get("bondingCurve"), ProgramAddress.find(Pump.PROGRAM, "bonding-curve", mint));
        });
    }

    @Test
    void theFixedAddressesFollowFromTheirSeeds() {
        Map.of(
                        "global",
                        Pump.GLOBAL,
                        "__event_authority",
                        Pump.EVENT_AUTHORITY,
                        "mint-authority",
                        Pump.MINT_AUTHORITY,
                        "global_volume_accumulator",
                        Pump.GLOBAL_VOLUME_ACCUMULATOR)
                .forEach((seed, fixed) -> assertThat(
                                ProgramAddress.find(Pump.PROGRAM, seed).address())
                        .isEqualTo(fixed));
        assertThat(ProgramAddress.find(Pump.FEE_PROGRAM, "fee_config", Pump.PROGRAM)
                        .address())
                .isEqualTo(Pump.FEE_CONFIG);
    }
}
