package dev.harrier.cli.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.BronException;
import dev.harrier.bron.internal.Routes;
import dev.harrier.bron.internal.SigningKey;
import dev.harrier.cli.bron.internal.ConfigFile.Edit;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.transport.internal.Printable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** {@code config init}. Of the environment, only where the config file is and the standard proxy variables count. */
final class ConfigInit {
    private final Console console;
    private final Arguments arguments;
    private final ResponsePrinter output;
    private final BufferedReader answers;
    private boolean prompted;

    ConfigInit(Console console, Arguments arguments, ResponsePrinter output) {
        this.console = console;
        this.arguments = arguments;
        this.output = output;
        this.answers = new BufferedReader(new InputStreamReader(console.in(), UTF_8));
    }

    void run() {
        ConfigFile file = ConfigFile.read(console);
        String given = EffectiveSettings.first(arguments.value("workspace"));
        if (given.isEmpty() && !console.isInteractive()) {
            throw CommandFailure.failed("--workspace is needed when stdin is not a terminal");
        }
        String name = name(file);
        Profile stored = file.profiles().getOrDefault(name, Profile.EMPTY);
        Profile profile = new Profile(
                given,
                EffectiveSettings.first(arguments.value("base-url"), stored.baseUrl()),
                keyFile(name, stored),
                stored.proxy());
        BronConnection.baseUrl(profile.baseUrlOrDefault());
        SigningKey key = key(console.path(profile.keyFile()));
        String workspace = given.isEmpty() ? discoverWorkspace(profile, key) : given;

        List<Edit> edits = new ArrayList<>();
        boolean active = becomesActive(file, name);
        if (active) {
            edits.add(Edit.activate(name));
        }
        edits.add(Edit.set(name, Profile.WORKSPACE, workspace));
        edits.add(Edit.set(name, Profile.BASE_URL, profile.baseUrl()));
        edits.add(Edit.set(name, Profile.KEY_FILE, profile.keyFile()));
        // Read again, since it may have changed while the user was registering the key.
        ConfigFile.read(console).save(edits);
        say("Saved profile " + name + " in " + file.path()
                + (active ? "." : ". To make it the active one: bron config use-profile " + name));
        if (!given.isEmpty()) {
            showPublicKey(key);
        }
    }

    private String name(ConfigFile file) {
        String name = EffectiveSettings.first(arguments.value("name"), arguments.value("profile"));
        if (name.isEmpty()) {
            String offer = file.profiles().containsKey("default") ? "" : "default";
            name = EffectiveSettings.first(
                    ask(offer.isEmpty() ? "Profile name: " : "Profile name [default]: ")
                            .orElse(""),
                    offer);
        }
        if (name.isEmpty()) {
            throw CommandFailure.failed("the profile needs a name; give one with --name");
        }
        return name;
    }

    private String keyFile(String name, Profile stored) {
        String keyFile = EffectiveSettings.first(arguments.value("key-file"), stored.keyFile());
        if (keyFile.isEmpty() && name.matches("(?s).*[/\\\\\\p{Cntrl}].*")) {
            throw CommandFailure.failed(
                    "this profile name cannot be a file's name; choose another, or give --key-file");
        }
        return keyFile.isEmpty()
                ? console.path("~/.config/bron/keys/" + name + ".jwk").toString()
                : Arguments.refuseKey(keyFile);
    }

    private SigningKey key(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            SigningKey key = KeyFiles.read(file);
            say("Using the key in " + file + ".");
            return key;
        }
        if (!console.isInteractive() && !arguments.isSet("generate-key")) {
            throw CommandFailure.failed("there is no key file " + file + "; add --generate-key to make one");
        }
        SigningKey key = KeyFiles.generate(file);
        say("Made a new key in " + file + ".");
        return key;
    }

    private void showPublicKey(SigningKey key) {
        say("Register this public key in Bron's web app, under Settings > API keys > Input public key (JWK):");
        output.json(key.publicJwk());
    }

    private String discoverWorkspace(Profile profile, SigningKey key) {
        showPublicKey(key);
        if (ask("Press Enter when it is registered, or q to stop: ").orElse("q").equalsIgnoreCase("q")) {
            throw stopped();
        }
        List<JsonNode> workspaces;
        try (BronConnection connection = new BronConnection(console, profile, key, arguments.isSet("debug"))) {
            workspaces = connection
                    .get(Routes.WORKSPACES)
                    .path("workspaces")
                    .valueStream()
                    .filter(workspace ->
                            !workspace.path("workspaceId").asText("").isEmpty())
                    .toList();
        } catch (BronException refusal) {
            say("No profile was saved. The key is kept: check that it is registered, and run this again.");
            throw refusal;
        }
        if (workspaces.isEmpty()) {
            throw CommandFailure.failed("this key has access to no workspace; no profile was saved");
        }
        JsonNode chosen = workspaces.size() == 1 ? workspaces.get(0) : choose(workspaces);
        say("Workspace: " + label(chosen));
        return chosen.path("workspaceId").asText();
    }

    private JsonNode choose(List<JsonNode> workspaces) {
        for (int i = 0; i < workspaces.size(); i++) {
            say("  " + (i + 1) + ") " + label(workspaces.get(i)));
        }
        while (true) {
            String answer =
                    ask("Which workspace? [1-" + workspaces.size() + "]: ").orElse("q");
            int number = answer.matches("\\d{1,6}") ? Integer.parseInt(answer) : 0;
            if (number >= 1 && number <= workspaces.size()) {
                return workspaces.get(number - 1);
            }
            if (answer.equalsIgnoreCase("q")) {
                throw stopped();
            }
        }
    }

    private static String label(JsonNode workspace) {
        return Printable.of(workspace.path("name").asText(""), 60) + " ("
                + workspace.path("workspaceId").asText() + ")";
    }

    private boolean becomesActive(ConfigFile file, String name) {
        return file.active().equals(name)
                || Set.of(name).containsAll(file.profiles().keySet())
                || (console.isInteractive()
                        && prompted
                        && ask("Make it the active profile? [y/N]: ").orElse("").matches("(?i)y|yes"));
    }

    /** Empty at the end of input. It reads on another thread, since Ctrl-C cannot interrupt a read. */
    private Optional<String> ask(String prompt) {
        prompted = true;
        CompletableFuture<?> stop = console.stopRequest(null);
        console.err().print(prompt);
        CompletableFuture<Optional<String>> answer = CompletableFuture.supplyAsync(this::readLine, task -> {
            Thread reader = new Thread(task, "harrier-prompt");
            reader.setDaemon(true);
            reader.start();
        });
        CompletableFuture.anyOf(answer, stop).join();
        if (stop.isDone() || answer.join().isEmpty() || !console.isInteractive()) {
            console.err().line("");
        }
        if (stop.isDone()) {
            throw stopped();
        }
        return answer.join();
    }

    private Optional<String> readLine() {
        try {
            return Optional.ofNullable(answers.readLine()).map(TextFiles::strip);
        } catch (IOException closed) {
            return Optional.empty();
        }
    }

    private void say(String notice) {
        console.err().line(Printable.of(notice));
    }

    private static CommandFailure stopped() {
        return CommandFailure.failed("stopped; no profile was saved");
    }
}
