package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.bron.internal.BronModel;
import dev.harrier.cli.internal.Console;
import dev.harrier.transport.internal.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine;

/** Runs commands in this JVM, as if typed in a folder with a given environment. */
public final class Terminal {
    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private final Set<String> variablesRead = ConcurrentHashMap.newKeySet();
    private InputStream stdin = InputStream.nullInputStream();
    private String terminals = "";

    public Terminal(Path folder) {
        this.folder = folder;
        env("XDG_DATA_HOME", folder.toAbsolutePath().resolve("data")); // so that no test writes to the user's journal
    }

    public Terminal env(String name, Object value) {
        environment.put(name, value.toString());
        return this;
    }

    public Terminal stdin(InputStream in) {
        stdin = in;
        return this;
    }

    public Terminal stdin(String text) {
        return stdin(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    /** The digits of the streams that are terminals. */
    public Terminal terminals(String digits) {
        terminals = digits;
        return this;
    }

    public Command start(String... args) {
        return new Command(args);
    }

    /** Runs a command to its end. */
    public Command run(String... args) {
        Command command = start(args);
        command.exitCode();
        return command;
    }

    /** Every command and flag. */
    public CommandLine model() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        CommandLine harrier = Commands.parser(new Console(stdin, nowhere, nowhere, Map.of(), folder, ""));
        BronModel.describe(harrier.getSubcommands().get("bron"));
        return harrier;
    }

    /** The environment variables that its commands have looked for. */
    public Set<String> variablesRead() {
        return variablesRead;
    }

    private final class Environment extends AbstractMap<String, String> {
        private final Map<String, String> values = Map.copyOf(environment);

        @Override
        public Set<Entry<String, String>> entrySet() {
            return values.entrySet();
        }

        @Override
        public String get(Object name) {
            variablesRead.add(name.toString());
            return values.get(name);
        }
    }

    /** A command that is running, or has run. Closing it is Ctrl-C. */
    public final class Command implements AutoCloseable {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private final Console console = new Console(stdin, out, err, new Environment(), folder, terminals);
        private final CompletableFuture<Integer> exit;

        private Command(String... args) {
            exit = CompletableFuture.supplyAsync(
                    () -> Commands.run(console, args), task -> new Thread(task, "command").start());
        }

        public int exitCode() {
            return exit.copy().orTimeout(90, SECONDS).join();
        }

        public String out() {
            return out.toString(UTF_8);
        }

        public String err() {
            return err.toString(UTF_8);
        }

        public List<JsonNode> json() {
            return out().lines()
                    .map(line -> {
                        JsonNode node = Json.readOrMissing(line.getBytes(UTF_8));
                        assertThat(node.isMissingNode())
                                .as("not JSON: %s", line)
                                .isFalse();
                        return node;
                    })
                    .toList();
        }

        public List<JsonNode> json(String type) {
            return json().stream()
                    .filter(line -> line.path("type").asText().equals(type))
                    .toList();
        }

        public void awaitOut(String text) {
            await().pollInterval(Duration.ofMillis(10))
                    .atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> assertThat(out()).as(err()).contains(text));
        }

        public void awaitErr(String text) {
            await().pollInterval(Duration.ofMillis(10))
                    .atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> assertThat(err()).contains(text));
        }

        /** Presses Ctrl-C, and returns the exit code. */
        public int interrupt() {
            console.stop();
            return exitCode();
        }

        @Override
        public void close() {
            interrupt();
        }
    }
}
