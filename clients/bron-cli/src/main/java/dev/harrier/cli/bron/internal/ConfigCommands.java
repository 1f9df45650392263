package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.cli.bron.internal.ConfigFile.Edit;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code config use-profile}, {@code set}, {@code show} and {@code list}. */
final class ConfigCommands {
    private final Console console;
    private final Arguments arguments;

    ConfigCommands(Console console, Arguments arguments) {
        this.console = console;
        this.arguments = arguments;
    }

    void useProfile() {
        ConfigFile file = ConfigFile.read(console);
        String name = arguments.operands().get(0);
        if (!file.profiles().containsKey(name)) {
            throw file.noSuchProfile(name);
        }
        file.save(List.of(Edit.activate(name)));
        console.err().line("The active profile is now " + Printable.of(name) + ".");
    }

    void set() {
        ConfigFile file = ConfigFile.read(console);
        String name = storedName(file);
        List<Edit> edits = new ArrayList<>();
        if (file.active().isEmpty()) {
            edits.add(Edit.activate(name));
        }
        for (String assignment : arguments.operands()) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw CommandFailure.failed("expected KEY=VALUE, not " + Arguments.quote(assignment));
            }
            String field = field(parts[0]);
            edits.add(Edit.set(name, field, checked(field, TextFiles.strip(parts[1]))));
        }
        file.save(edits);
        console.err().line("Saved profile " + Printable.of(name) + " in " + file.path() + ".");
    }

    private static String field(String key) {
        return Profile.field(key)
                .orElseThrow(() -> CommandFailure.failed(
                        "unknown key " + Arguments.quote(key) + "; expected workspace, keyFile, baseUrl or proxy"));
    }

    private static String checked(String field, String value) {
        if (field.equals(Profile.BASE_URL) && !value.isEmpty()) {
            BronConnection.baseUrl(value);
        } else if (field.equals(Profile.PROXY) && !value.isEmpty()) {
            BronConnection.proxy(value);
        }
        return Arguments.refuseKey(value);
    }

    JsonNode show() {
        if (arguments.isSet("raw")) {
            ConfigFile file = ConfigFile.read(console);
            String name = storedName(file);
            Profile stored = file.profiles().get(name);
            if (stored == null) {
                throw file.noSuchProfile(name);
            }
            return describe(name, stored, stored.baseUrl(), file.path());
        }
        EffectiveSettings settings = new EffectiveSettings(console, arguments);
        Profile profile = settings.profile();
        return describe(settings.name(), profile, profile.baseUrlOrDefault(), settings.configPath())
                .put("keySource", settings.keySource());
    }

    private static ObjectNode describe(String name, Profile profile, String baseUrl, Path configPath) {
        ObjectNode shown = Json.object()
                .put("profile", name)
                .put("configPath", configPath.toString())
                .put("workspace", profile.workspace())
                .put("keyFile", Arguments.refuseKey(profile.keyFile()));
        if (!baseUrl.isEmpty()) {
            shown.put("baseUrl", Profile.masked(baseUrl));
        }
        if (!profile.proxy().isEmpty()) {
            shown.put("proxy", Profile.masked(profile.proxy()));
        }
        return shown;
    }

    JsonNode list() {
        ConfigFile file = ConfigFile.read(console);
        if (!file.active().isEmpty() && !file.profiles().containsKey(file.active())) {
            console.warn("active_profile is " + Arguments.quote(file.active()) + ", and there is no such profile");
        }
        ArrayNode list = Json.array();
        file.profiles()
                .forEach((name, profile) -> list.addObject()
                        .put("active", name.equals(EffectiveSettings.first(file.active(), "default")))
                        .put("name", name)
                        .put("workspace", profile.workspace())
                        .put("baseUrl", Profile.masked(profile.baseUrl()))
                        .put("keyFile", Arguments.refuseKey(profile.keyFile())));
        return list;
    }

    /** The profile that is meant when the environment does not count. */
    private String storedName(ConfigFile file) {
        return EffectiveSettings.first(arguments.value("profile"), file.active(), "default");
    }
}
