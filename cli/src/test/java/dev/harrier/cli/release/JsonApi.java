package dev.harrier.cli.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.Terminal;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.sniper.internal.JsonView;
import dev.harrier.outputs.kafka.internal.KafkaValues;
import dev.harrier.simulator.internal.Provider;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.testkit.Ports;
import dev.harrier.testkit.Prerequisites;
import dev.harrier.transport.internal.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The fields of all JSON that is for programs, with their types, as the commands print them. */
final class JsonApi {
    static final String RECORDING = "recording.jsonl.gz";

    private final Surface surface = new Surface();
    private final Path folder;

    private JsonApi(Path folder) {
        this.folder = folder;
    }

    static Surface of(Path folder, LiveRun run) throws IOException {
        JsonApi api = new JsonApi(folder);
        api.events();
        api.decode();
        api.history(run);
        api.backtest();
        api.latency();
        return api.surface;
    }

    static void copyRecording(Path folder) throws IOException {
        Files.copy(
                Prerequisites.root().resolve("sniper/src/test/resources/recordings/version-1.jsonl.gz"),
                folder.resolve(RECORDING));
    }

    private void events() {
        for (SniperEvent event : SampleEvents.all()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            JsonView view =
                    new JsonView(new Console(InputStream.nullInputStream(), out, out, Map.of(), folder, "").out());
            view.accept(event);
            view.flush();
            add("event", Json.readOrMissing(out.toString(UTF_8)));
            add("Kafka record", Json.readOrMissing(KafkaValues.of(event)));
        }
    }

    private void decode() throws IOException {
        Terminal terminal = new Terminal(folder);
        for (JsonNode event : vectors("events")) {
            String log = "{\"signature\":\"s\",\"slot\":1,\"logs\":[\"Program %s invoke [1]\",%s]}";
            add(
                    "decode",
                    terminal.stdin(log.formatted("6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P", event.get("logLine")))
                            .run("decode", "-"));
        }
        for (JsonNode account : vectors("accounts")) {
            add(
                    "decode",
                    terminal.stdin("{\"pubkey\":\"a\",\"slot\":1,\"data\":" + account.get("dataBase64") + "}")
                            .run("decode", "-"));
        }
        add(
                "decode",
                terminal.stdin("{\"signature\":\"s\",\"slot\":1,\"blockTime\":1,\"logs\":[],\"err\":1}")
                        .run("decode", "-"));
    }

    private static JsonNode vectors(String name) throws IOException {
        Path file = Prerequisites.root().resolve("core/src/test/resources/vectors/" + name + ".json");
        return Json.readOrMissing(Files.readAllBytes(file)).get("cases");
    }

    private void history(LiveRun run) {
        Terminal terminal = new Terminal(folder).env("JOURNAL", run.journal());
        add("history", terminal.run("history", "--json"));
        add("history", terminal.run("history", "--json", "--runs"));
        run.mints().forEach(mint -> add("history", terminal.run("history", "--json", mint)));
        for (String column : terminal.run("history", "--csv")
                .out()
                .lines()
                .findFirst()
                .orElse("")
                .split(",")) {
            surface.add("history CSV", column);
        }
    }

    private void backtest() throws IOException {
        copyRecording(folder);
        add("backtest", new Terminal(folder).run("backtest", RECORDING, "--json", "--sweep", "DELAY_SLOTS=0,1"));
    }

    private void latency() throws IOException {
        try (Simulator simulator = Simulator.start(new Simulator.Options())) {
            Provider far = simulator.addProvider();
            far.delay(Duration.ofMillis(20), Duration.ZERO);
            Terminal.Command race = new Terminal(folder)
                    .env("FEED_NEAR_URL", simulator.geyserUrl())
                    .env("FEED_FAR_URL", far.geyserUrl())
                    .env("FEED_DOWN_URL", "http://127.0.0.1:" + Ports.spare())
                    .start("latency", "compare", "--json", "--warm-up", "0", "--samples", "20");
            race.awaitErr("near: connected");
            race.awaitErr("far: connected");
            LiveRun.whileSlotsPass(simulator.market(), () -> !race.out().isEmpty());
            assertThat(race.exitCode()).as(race.err()).isZero();
            add("latency", race);
        }
    }

    private void add(String source, Terminal.Command command) {
        command.json().forEach(line -> add(source, line));
    }

    private void add(String source, JsonNode line) {
        String kind = line.has("kind") ? " " + line.get("kind").asText() : "";
        line.properties()
                .forEach(field ->
                        add(source + " " + line.path("type").asText() + kind, field.getKey(), field.getValue()));
    }

    private void add(String subject, String path, JsonNode value) {
        if (value.isNull()) {
            surface.addUntyped(subject, path);
            return;
        }
        surface.add(subject, path + ": " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        surface.imply(subject, path);
        if (value.isArray()) {
            value.forEach(element -> add(subject, path + "[]", element));
        } else if (!List.of("settings", "sweep").contains(path)) { // their keys are the user's settings
            value.properties().forEach(field -> add(subject, path + "." + field.getKey(), field.getValue()));
        }
    }
}
