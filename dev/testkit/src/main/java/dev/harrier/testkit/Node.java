package dev.harrier.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/** Runs the scripts in {@code dev/testkit/node}, which drive clients that others wrote. */
public final class Node {
    private Node() {}

    /** Starts a script, whose stderr joins the test's. The caller ends the process. */
    public static Process start(String script, String... arguments) throws IOException {
        Path folder = Prerequisites.root().resolve("dev/testkit/node");
        Prerequisites.require(Prerequisites.onPath("node"), "Node is not installed");
        Prerequisites.require(Files.isDirectory(folder.resolve("node_modules")), "run npm install in " + folder);
        List<String> command = new ArrayList<>(List.of("node", "--no-deprecation", script));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    /** Runs a script to its end, and returns the JSON that it printed. */
    public static JsonNode run(String script, String... arguments) throws Exception {
        Process process = start(script, arguments);
        try {
            FutureTask<byte[]> output = new FutureTask<>(process.getInputStream()::readAllBytes);
            new Thread(output, "node-output").start();
            if (!process.waitFor(60, SECONDS) || process.exitValue() != 0) {
                throw new AssertionError(script + " failed or did not end");
            }
            return new ObjectMapper().readTree(output.get());
        } finally {
            process.destroyForcibly();
        }
    }
}
