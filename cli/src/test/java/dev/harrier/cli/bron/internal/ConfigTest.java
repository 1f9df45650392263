package dev.harrier.cli.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.testkit.BronVectors;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest extends BronTestBase {
    private JsonNode show(String flags) {
        return Json.readOrMissing(succeed(("config show " + flags).strip()));
    }

    private static List<String> values(JsonNode shown) {
        return Stream.of("profile", "workspace", "baseUrl", "keySource", "proxy")
                .map(name -> shown.path(name).asText())
                .toList();
    }

    @Test
    void readsBronsOwnFileAndSavesItAsBronWould() throws IOException {
        Files.writeString(config, BronVectors.config());
        assertThat(succeed("config list --output jsonl")).isEqualTo(json("""
                {'active':true,'baseUrl':'','keyFile':'~/.config/bron/keys/me.jwk','name':'default','workspace':'ws_test01'}
                {'active':false,'baseUrl':'','keyFile':'','name':'no','workspace':''}
                {'active':false,'baseUrl':'http://127.0.0.1:8080','keyFile':'~/.config/bron/keys/staging.jwk','name':'staging','workspace':'12345'}
                """));
        succeed("config use-profile no");
        assertThat(config)
                .hasContent(BronVectors.config().replace("active_profile: default", "active_profile: \"no\""));
        succeed("config set workspaceId=007 baseUrl=https://api.bron.org");
        assertThat(config).content().contains("    \"no\":\n        workspace: \"007\"\n    staging:");
        succeed("config set workspace=");
        succeed("config use-profile default");
        assertThat(config).hasContent(BronVectors.config());
    }

    @Test
    void aSaveKeepsUnknownKeysCommentsAndWhatAliasesMean() throws IOException {
        Files.writeString(config, """
                # Ours.
                theme: {dark: true, size: 10}
                profiles:
                    default: &base
                        workspace: 0123 # the main one
                        proxy: http://127.0.0.1:1
                        future: [a, b]
                    twin: *base
                    child:
                        <<: *base
                """);
        succeed("config set workspace=changed");
        succeed("config set --profile child proxy=");
        assertThat(config)
                .content()
                .contains("# Ours.", "theme: {dark: true, size: 10}", "[a, b]", " workspace: changed # the main one");
        assertThat(show("--raw").path("workspace").asText()).isEqualTo("changed");
        assertThat(show("--raw --profile twin").path("workspace").asText()).isEqualTo("0123");
        assertThat(values(show("--raw --profile child"))).containsExactly("child", "0123", "", "", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "# Nothing yet.",
                "---\n",
                "profiles:\n",
                "profiles: { # odd\n  a: {}, # places\n}\n",
                "profiles:\n  default: # empty\n"
            })
    void setWorksOnSparseAndOddFiles(String text) throws IOException {
        Files.writeString(config, text);
        succeed("config set workspace=w");
        assertThat(show("--raw").path("workspace").asText()).isEqualTo("w");
    }

    @Test
    void aSaveReplacesTheFileInOneStepAndFollowsALink() throws IOException {
        Path real = Files.move(config, home.resolve("dotfiles.yaml"));
        Files.createSymbolicLink(config, real);
        String before = Files.readString(real);
        try (InputStream reader = Files.newInputStream(real)) {
            succeed("config set workspace=other");
            assertThat(reader).hasContent(before);
        }
        assertThat(config).isSymbolicLink().content().contains("other");
        assertThat(mode(real)).isEqualTo("rw-------");
        assertThat(home.toFile().list()).containsOnly(".config", "dotfiles.yaml", "me.jwk");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: b~profiles:~\\tdefault: {}                          | line 3:
            a: b~proxy: "http://u:s3cret@h~c: d                   | line 2:
            profiles:~  a:~    proxy: s3cret: x                   | line 3:
            profiles:~  a: {}~  a: {}                             | line 3: "a" is given twice
            profiles:~  a:~    workspace: [s3cret]                | line 3: workspace must be one value
            a: b~profiles: [s3cret]                               | line 2: profiles must be
            a: b~---~c: d                                         | line 2:
            a: b~c: \\a                                            | line 2: a control character
            """)
    void aBrokenFileIsReportedWithItsLineAndLeftAlone(String lines, String message) throws IOException {
        String text = lines.replace("~", "\n").replace("\\t", "\t").replace("\\a", "\7");
        Files.writeString(config, text);
        for (String command :
                List.of("config set workspace=w", "config init --name n --workspace w --generate-key", "config list")) {
            assertThat(refuse(command)).contains(config + ": " + message).doesNotContain("s3cret");
        }
        assertThat(config).hasContent(text);
    }

    @Test
    void aFlagBeatsTheEnvironmentWhichBeatsTheProfile() throws IOException {
        Files.writeString(config, BronVectors.config());
        assertThat(values(show("")))
                .containsExactly("default", "ws_test01", "https://api.bron.org", "file ~/.config/bron/keys/me.jwk", "");
        terminal.env("BRON_PROFILE", "staging").env("BRON_WORKSPACE_ID", "");
        assertThat(values(show("")))
                .containsExactly(
                        "staging",
                        "12345",
                        "http://127.0.0.1:8080",
                        "file ~/.config/bron/keys/staging.jwk",
                        "http://***@127.0.0.1:3128");
        terminal.env("BRON_WORKSPACE_ID", "we")
                .env("BRON_BASE_URL", "http://e")
                .env("BRON_API_KEY_FILE", "ke")
                .env("BRON_PROXY", "http://pe");
        assertThat(values(show(""))).containsExactly("staging", "we", "http://e", "file ke", "http://pe");
        terminal.env("BRON_API_KEY", BronVectors.privateJwk());
        assertThat(show("").path("keySource").asText()).isEqualTo("env BRON_API_KEY");
        assertThat(values(show("--profile no --workspace wf --base-url http://f --key-file kf --proxy http://pf")))
                .containsExactly("no", "wf", "http://f", "file kf", "http://pf");
        assertThat(values(show("--raw"))).containsExactly("default", "ws_test01", "", "", "");
    }

    @Test
    void findsTheFileByTheEnvironmentAndMakesItPrivate() throws IOException {
        terminal.env("XDG_CONFIG_HOME", home.resolve("xdg"));
        succeed("config set --profile first workspace=x");
        assertThat(home.resolve("xdg/bron/config.yaml"))
                .hasContent("active_profile: first\nprofiles:\n    first:\n        workspace: x\n");
        assertThat(mode(home.resolve("xdg/bron")) + mode(home.resolve("xdg/bron/config.yaml")))
                .isEqualTo("rwx------rw-------");
        terminal.env("BRON_CONFIG", "~/.config/bron/config.yaml");
        assertThat(show("").path("configPath").asText()).isEqualTo(config.toString());
    }

    @Test
    void flagsOrTheEnvironmentDoWithoutAProfileButATypoIsNotExcused() throws IOException {
        Files.delete(config);
        terminal.env("BRON_BASE_URL", server.url());
        assertThat(refuse("tx list")).contains("bron config init");
        assertThat(succeed("workspace info --workspace ws_test01 --key-file me.jwk"))
                .contains("Treasury");
        assertThat(refuse("workspace info --workspace ws_test01 --key-file me.jwk --profile stagin"))
                .contains("no profile \"stagin\"");
        terminal.env("BRON_WORKSPACE_ID", "ws_test01").env("BRON_API_KEY", BronVectors.privateJwk());
        assertThat(succeed("workspace info")).contains("Treasury");
    }

    @Test
    void anActiveProfileThatDoesNotExistIsPointedOut() throws IOException {
        Files.writeString(config, Files.readString(config).replace("profile: default", "profile: Default"));
        assertThat(run("config list").err()).contains("active_profile is \"Default\"");
        assertThat(refuse("config show")).contains("no profile \"Default\"");
    }

    @Test
    void badChangesAreRefusedWhole() throws IOException {
        String before = Files.readString(config);
        assertThat(refuse("config set workspace=x colour=red")).contains("unknown key \"colour\"");
        assertThat(refuse("config set baseUrl=api.test")).contains("base URL is not valid");
        assertThat(refuse("config set keyFile=" + BronVectors.privateJwk()))
                .contains("is a key itself")
                .doesNotContain("xPNZ");
        assertThat(refuse("config use-profile other")).contains("which has: default");
        assertThat(config).hasContent(before);
    }

    @Test
    void aKeyFileThatOthersCanReadOrThatIsALinkIsRefused() throws IOException {
        Files.createSymbolicLink(home.resolve("link.jwk"), keyFile);
        assertThat(refuse("tx list --key-file link.jwk")).contains("symbolic link");
        Files.setPosixFilePermissions(keyFile, PosixFilePermissions.fromString("rw-r-----"));
        assertThat(refuse("tx list")).contains("chmod 600 " + keyFile);
    }

    @Test
    void filesSavedOnWindowsReadTheSame() throws IOException {
        for (Path file : List.of(config, keyFile)) {
            Files.writeString(file, Files.readString(file).replace("\n", "\r\n"), StandardCharsets.UTF_16);
        }
        assertThat(succeed("workspace info")).contains("Treasury");
    }
}
