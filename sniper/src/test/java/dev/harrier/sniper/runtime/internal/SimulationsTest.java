package dev.harrier.sniper.runtime.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.streams.rpc.internal.RpcClient;
import dev.harrier.transport.internal.Json;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'InstructionError':[3,{'Custom':6024}]}|Overflow (6024) in instruction 3",
                "{'InstructionError':[3,{'Custom':6200}]}|BrandNew (6200) in instruction 3",
                "{'InstructionError':[3,{'Custom':7777}]}|Custom (7777) in instruction 3",
                "{'InstructionError':[2,'InvalidSeeds']}|InvalidSeeds in instruction 2",
                "'BlockhashNotFound'|BlockhashNotFound",
                "{'InsufficientFundsForRent':{'account_index':0}}|InsufficientFundsForRent"
            })
    void errorsAreNamed(String json, String text) {
        JsonNode error = Json.readOrMissing(json.replace('\'', '"').getBytes(UTF_8));
        List<String> logs = List.of(
                "Program log: AnchorError occurred. Error Code: BrandNew. Error Number: 6200. Error Message: New.");
        assertThat(Simulations.result(Instant.EPOCH, Programs.ZERO, new RpcClient.Simulated(error, 0, logs))
                        .error())
                .isEqualTo(text);
    }
}
