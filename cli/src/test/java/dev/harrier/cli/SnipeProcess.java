package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.testkit.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** {@code ./harrier snipe --json}, as a user runs it. Its settings are only those that it is given. */
final class SnipeProcess implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final BufferedReader out;
    private final Path errors;
    private final List<JsonNode> lines = new ArrayList<>();

    /** Returns once it is ready. */
    SnipeProcess(Path folder, Map<String, String> settings, String... flags) throws IOException {
        errors = folder.resolve("stderr");
        // The limit ends the output, and so any wait for a line that does not come.
        List<String> arguments = new ArrayList<>(List.of("snipe", "--json", "--duration", "100s"));
        arguments.addAll(List.of(flags));
        ProcessBuilder builder = launcher(folder, arguments).redirectError(errors.toFile());
        builder.environment().putAll(settings);
        process = builder.start();
        out = process.inputReader(UTF_8);
        await("ready", line -> true);
    }

    static ProcessBuilder launcher(Path folder, List<String> arguments) {
        ProcessBuilder builder =
                new ProcessBuilder(Prerequisites.root().resolve("harrier").toString()).directory(folder.toFile());
        builder.command().addAll(arguments);
        builder.environment().keySet().retainAll(Set.of("PATH", "HOME", "JAVA_HOME"));
        return builder;
    }

    /** Runs another command to its end, and returns its lines. */
    static List<JsonNode> run(Path folder, String... arguments) throws IOException {
        Process process = launcher(folder, List.of(arguments))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(process.getInputStream())
                .readAll();
    }

    /** The settings of a sniper on this provider that buys at 40 SOL of virtual reserves. */
    static Map<String, String> settings(Simulator provider, boolean geyser, String key) {
        return new HashMap<>(Map.of(
                "FEED_TEST_URL",
                (geyser ? provider.geyserUrl() : provider.webSocketUrl()).toString(),
                "RPC_URL",
                provider.rpcUrl().toString(),
                "SOL_PRICE_USD",
                "100",
                "MARKET_CAP_BASIS",
                "reserves",
                "MIN_MARKET_CAP_USD",
                "4000",
                "COLLECTION_WINDOW_SECS",
                "0",
                "JOURNAL",
                "off",
                "BUYER_KEYPAIR",
                key));
    }

    /** The first line of this type about this coin. */
    JsonNode await(String type, Address mint) throws IOException {
        return await(type, line -> line.path("mint").asText().equals(mint.toString()));
    }

    JsonNode await(String type, Predicate<JsonNode> wanted) throws IOException {
        for (int i = 0; ; i++) {
            if (i == lines.size()) {
                String line = out.readLine();
                if (line == null) {
                    throw new AssertionError("no " + type + " line came\n" + Files.readString(errors));
                }
                lines.add(JSON.readTree(line));
            }
            JsonNode line = lines.get(i);
            if (line.path("type").asText().equals(type) && wanted.test(line)) {
                return line;
            }
        }
    }

    /** Ends the run, and returns all that it printed. */
    List<JsonNode> stop() throws IOException, InterruptedException {
        process.toHandle().destroy();
        await("summary", line -> true);
        assertThat(process.waitFor()).isZero();
        return lines;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
