package dev.harrier.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** One page in headless Chromium, driven through Playwright. One thread. */
public final class Browser implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final BufferedReader answers;
    private final BufferedWriter commands;

    public Browser() throws IOException {
        Path chromium = Prerequisites.command("chromium", "chromium-browser", "google-chrome");
        Prerequisites.nodePackage("playwright-core");
        process = Node.start("browse.js", chromium.toString());
        answers = process.inputReader(UTF_8);
        commands = process.outputWriter(UTF_8);
    }

    /** Calls a method of Playwright's {@code Page}, such as {@code goto}, {@code click} or {@code evaluate}. */
    public JsonNode call(Object... methodAndArguments) {
        try {
            commands.write(JSON.writeValueAsString(methodAndArguments) + "\n");
            commands.flush();
            String line = answers.readLine();
            JsonNode answer = JSON.readTree(line == null ? "{\"error\":\"the browser has ended\"}" : line);
            if (answer.has("error")) {
                throw new AssertionError(answer.get("error").asText());
            }
            return answer.path("result");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of each visible element that a CSS selector matches. */
    public List<String> texts(String selector) {
        return strings(call(
                "evaluate",
                "[...document.querySelectorAll(%s)].filter(e => e.checkVisibility()).map(e => e.textContent)"
                        .formatted(new TextNode(selector))));
    }

    /** The console's errors and warnings, and uncaught exceptions, since the last call. */
    public List<String> problems() {
        return strings(call("problems"));
    }

    /** The URLs that the page has asked for since the last call. */
    public List<String> requests() {
        return strings(call("requests"));
    }

    @Override
    public void close() throws IOException {
        try {
            commands.close();
            process.onExit().completeOnTimeout(process, 20, SECONDS).join();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
