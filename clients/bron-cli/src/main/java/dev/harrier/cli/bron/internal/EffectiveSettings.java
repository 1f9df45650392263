package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.Routes;
import dev.harrier.bron.internal.SigningKey;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings in effect. Strongest first: a flag, the environment, the profile. Empty means unset. */
final class EffectiveSettings {
    private static final List<String> VARIABLES = List.of(
            "BRON_CONFIG",
            "BRON_PROFILE",
            "BRON_WORKSPACE_ID",
            "BRON_BASE_URL",
            "BRON_API_KEY",
            "BRON_API_KEY_FILE",
            "BRON_PROXY");

    private final Console console;
    private final ConfigFile file;
    private final String name;
    private final Profile profile;
    /** Empty unless {@code BRON_API_KEY} is what counts. */
    private final String jwk;

    EffectiveSettings(Console console, Arguments arguments) {
        Map<String, String> environment = console.environment();
        this.console = console;
        SettingSources variables = SettingSources.ofEnvironment(console);
        variables.checkSpelling(VARIABLES);
        variables.report(console);
        this.file = ConfigFile.read(console);
        String chosen = first(arguments.value("profile"), environment.get("BRON_PROFILE"), file.active());
        this.name = first(chosen, "default");
        if (!file.profiles().containsKey(name)) {
            boolean fromEnvironment = !first(
                            environment.get("BRON_WORKSPACE_ID"),
                            environment.get("BRON_API_KEY"),
                            environment.get("BRON_API_KEY_FILE"))
                    .isEmpty();
            // Flags do without a profile, but do not excuse a mistyped one: it may have named another server.
            boolean fromFlags = chosen.isEmpty()
                    && !first(arguments.value("workspace"), arguments.value("key-file"))
                            .isEmpty();
            if (!fromEnvironment && !fromFlags) {
                throw file.noSuchProfile(name);
            }
            if (!chosen.isEmpty()) {
                console.warn("there is no profile " + Arguments.quote(name) + "; using only flags and the environment");
            }
        }
        Profile stored = file.profiles().getOrDefault(name, Profile.EMPTY);
        this.profile = new Profile(
                Arguments.refuseKey(
                        first(arguments.value("workspace"), environment.get("BRON_WORKSPACE_ID"), stored.workspace())),
                first(arguments.value("base-url"), environment.get("BRON_BASE_URL"), stored.baseUrl()),
                Arguments.refuseKey(
                        first(arguments.value("key-file"), environment.get("BRON_API_KEY_FILE"), stored.keyFile())),
                first(arguments.value("proxy"), environment.get("BRON_PROXY"), stored.proxy()));
        this.jwk = first(arguments.value("key-file")).isEmpty() ? first(environment.get("BRON_API_KEY")) : "";
    }

    /** The first value that is set, trimmed; or empty. */
    static String first(@Nullable String... values) {
        return Arrays.stream(values)
                .map(value -> value == null ? "" : TextFiles.strip(value))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    Path configPath() {
        return file.path();
    }

    String name() {
        return name;
    }

    Profile profile() {
        return profile;
    }

    String keySource() {
        return !jwk.isEmpty()
                ? "env BRON_API_KEY"
                : profile.keyFile().isEmpty() ? "(none)" : "file " + profile.keyFile();
    }

    Routes routes() {
        if (profile.workspace().isEmpty()) {
            throw CommandFailure.failed(
                    "no workspace is set; run bron config init, or give --workspace or BRON_WORKSPACE_ID");
        }
        return BronErrors.checking("the workspace: ", () -> new Routes(profile.workspace()));
    }

    SigningKey key() {
        if (!jwk.isEmpty()) {
            return KeyFiles.parse("cannot use BRON_API_KEY: ", jwk);
        }
        if (profile.keyFile().isEmpty()) {
            throw CommandFailure.failed(
                    "no key is set; run bron config init, or give --key-file, BRON_API_KEY or BRON_API_KEY_FILE");
        }
        return KeyFiles.read(console.path(profile.keyFile()));
    }
}
