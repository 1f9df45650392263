package dev.harrier.cli.bron.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.bron.internal.RestClient;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.transport.internal.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.yaml.snakeyaml.nodes.Node;

/** Bron's {@code config.yaml}, as it was when it was read. */
final class ConfigFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final String ACTIVE = "active_profile";
    private static final String PROFILES = "profiles";

    /** A change to one value; an empty one removes it. */
    record Edit(List<String> path, String value) {
        static Edit activate(String profile) {
            return new Edit(List.of(ACTIVE), profile);
        }

        static Edit set(String profile, String field, String value) {
            boolean standard = field.equals(Profile.BASE_URL) && value.equals(RestClient.DEFAULT_BASE_URL);
            return new Edit(List.of(PROFILES, profile, field), standard ? "" : value);
        }
    }

    private final Console console;
    private final Path path;
    private final String text;
    private final String active;
    private final SortedMap<String, Profile> profiles = new TreeMap<>();

    private ConfigFile(Console console, Path path, String text) {
        this.console = console;
        this.path = path;
        this.text = text;
        Map<String, Node> root = YamlTree.entries(YamlTree.parse(text, false), "the file");
        active = YamlTree.text(root, ACTIVE);
        YamlTree.entries(root.get(PROFILES), PROFILES).forEach((name, node) -> {
            Map<String, Node> fields = YamlTree.entries(node, "a profile");
            // A base URL that is passed over in silence would send a staging profile's requests to production.
            fields.keySet()
                    .forEach(key -> Profile.field(key)
                            .filter(right -> !fields.containsKey(right))
                            .ifPresent(right -> console.warn(path + ": " + key + " is ignored in profile "
                                    + Arguments.quote(name) + "; the file's name for it is " + right)));
            profiles.put(
                    name,
                    new Profile(
                            YamlTree.text(fields, Profile.WORKSPACE),
                            YamlTree.text(fields, Profile.BASE_URL),
                            YamlTree.text(fields, Profile.KEY_FILE),
                            YamlTree.text(fields, Profile.PROXY)));
        });
    }

    /** A missing file is an empty one. */
    static ConfigFile read(Console console) {
        String xdg = console.environment().getOrDefault("XDG_CONFIG_HOME", "");
        Path path = console.path(Arguments.refuseKey(EffectiveSettings.first(
                console.environment().get("BRON_CONFIG"), (xdg.isEmpty() ? "~/.config" : xdg) + "/bron/config.yaml")));
        try {
            String text = Files.notExists(path) ? "" : TextFiles.text(TextFiles.bytes(path, MAX_BYTES));
            // Text from a web page has no-break spaces, which YAML does not take for spaces.
            return new ConfigFile(console, path, text.replaceAll("(?m)^( *[\\w-]+:)\\xa0", "$1 "));
        } catch (IOException | IllegalArgumentException e) {
            throw CommandFailure.failed("cannot read " + path + ": " + e.getMessage());
        }
    }

    Path path() {
        return path;
    }

    /** Empty if none is. */
    String active() {
        return active;
    }

    SortedMap<String, Profile> profiles() {
        return profiles;
    }

    CommandFailure noSuchProfile(String name) {
        return CommandFailure.failed("there is no profile " + Arguments.quote(name) + " in " + path
                + (profiles.isEmpty()
                        ? "; make one with bron config init"
                        : ", which has: " + Printable.of(String.join(", ", profiles.keySet()))));
    }

    /** Saves the file with these changes, and with everything else that it had. */
    void save(List<Edit> edits) {
        try {
            PrivateFiles.replace(path, withComments(edits, edited(edits, false)));
            if (!TextFiles.isDecoded(text)) {
                console.warn(path + " is now UTF-8; what its comments had in another encoding was replaced");
            }
        } catch (IOException e) {
            throw CommandFailure.failed("cannot save " + path + ": " + PrivateFiles.describe(e));
        }
    }

    /** The YAML library cannot carry comments in every position. The settings matter more, so its work is checked. */
    private String withComments(List<Edit> edits, String plain) {
        try {
            String commented = YamlTree.parse(text, false) == null && !text.isBlank()
                    ? text.stripTrailing() + "\n" + plain
                    : edited(edits, true);
            return YamlTree.same(commented, plain) ? commented : plain;
        } catch (RuntimeException misplacedComment) {
            return plain;
        }
    }

    private String edited(List<Edit> edits, boolean comments) {
        Node root = YamlTree.parse(text, comments);
        for (Edit edit : edits) {
            root = YamlTree.with(root, edit.path(), edit.value());
        }
        return YamlText.of(requireNonNull(root), 4);
    }
}
