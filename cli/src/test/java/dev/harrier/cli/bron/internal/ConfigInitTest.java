package dev.harrier.cli.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.testkit.BronVectors;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigInitTest extends BronTestBase {
    private static final String TWO =
            "{'workspaces':[{'workspaceId':'w1','name':'One'},{'workspaceId':'w2','name':'Two\\u001b'}]}";

    @AutoClose
    private OutputStream keyboard = OutputStream.nullOutputStream();

    private Terminal.Command startOnATerminal(String flags) throws IOException {
        Pipe pipe = Pipe.open();
        keyboard = Channels.newOutputStream(pipe.sink());
        terminal.terminals("0").stdin(Channels.newInputStream(pipe.source()));
        return start(("config init --base-url " + server.url() + " " + flags).strip());
    }

    private void type(Terminal.Command init, String prompt, String answer) throws IOException {
        init.awaitErr(prompt);
        keyboard.write((answer + "\n").getBytes(UTF_8));
        keyboard.flush();
    }

    @Test
    void scriptedMakesAPrivateKeyPrintsItsPublicHalfAndAsksBronNothing() throws IOException {
        Files.delete(config);
        terminal.env("BRON_WORKSPACE_ID", "ignored");
        String printed =
                succeed("config init --name ci --workspace ws_test01 --generate-key --base-url " + server.url());
        Path made = home.resolve(".config/bron/keys/ci.jwk");

        assertThat(Json.readOrMissing(printed).fieldNames())
                .toIterable()
                .containsExactly("kty", "crv", "x", "y", "kid");
        assertThat(mode(made.getParent()) + mode(made)).isEqualTo("rwx------rw-------");
        assertThat(server.http().connections()).isZero();
        terminal.env("BRON_WORKSPACE_ID", "");
        assertThat(run("workspace info").exitCode()).isEqualTo(3);
        server.tokens().register(printed);
        assertThat(succeed("workspace info")).contains("Treasury");
    }

    @Test
    void scriptedNeedsAWorkspaceAndPermissionToMakeAKey() {
        assertThat(refuse("config init --name default")).contains("--workspace is needed");
        assertThat(refuse("config init --name new --workspace w")).contains("--generate-key");
        assertThat(refuse("config init --workspace w")).contains("needs a name");
        assertThat(refuse("config init --name ../x --workspace w --generate-key"))
                .contains("cannot be a file's name");
    }

    @Test
    void rotatesAKeyAndLeavesTheOldFileAndItsFolderAlone() throws IOException {
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
        assertThat(Json.readOrMissing(succeed("config init --name default --workspace ws_test01")))
                .hasToString(BronVectors.publicJwk());
        String next = succeed("config init --name default --workspace ws_test01 --key-file ~/next.jwk --generate-key");
        server.tokens().revokeAll();
        server.tokens().register(next);

        assertThat(succeed("workspace info")).contains("Treasury");
        assertThat(config).content().contains("key_file: ~/next.jwk");
        assertThat(keyFile).hasContent(BronVectors.privateJwk());
        assertThat(mode(home)).isEqualTo("rwxr-xr-x");
    }

    @Test
    void interactiveOffersADefaultNameAndTakesTheOnlyWorkspace() throws IOException {
        Files.delete(config);
        answer("{'workspaces':[{'workspaceId':'ws_test01','name':'Treasury'}]}");
        Terminal.Command init = startOnATerminal("");
        type(init, "Profile name [default]: ", "");
        init.awaitErr("Press Enter");
        server.tokens().register(init.out());
        type(init, "Press Enter", "");

        assertThat(init.exitCode()).as(init.err()).isZero();
        assertThat(server.http().requests().next().target()).isEqualTo("/workspaces");
        assertThat(succeed("workspace info")).contains("Treasury");
    }

    @ParameterizedTest
    @CsvSource({"y,second", "'',default"})
    void interactiveOffersAChoiceAndAsksBeforeSwitchingProfile(String reply, String active) throws IOException {
        answer(TWO);
        Terminal.Command init = startOnATerminal("--key-file me.jwk");
        type(init, "Profile name: ", "second");
        type(init, "Press Enter", "");
        type(init, "  2) Two (w2)", "3\n2");
        type(init, "[y/N]", reply);
        assertThat(init.exitCode()).as(init.err()).isZero();
        assertThat(config).content().contains("active_profile: " + active, "second:\n        workspace: w2");
    }

    @ParameterizedTest
    @CsvSource({"quit,1", "end of input,1", "Ctrl-C,1", "unregistered,3", "no workspace,1"})
    void whenDiscoveryFailsTheKeyStaysAndNoProfileIsSaved(String how, int exitCode) throws IOException {
        String before = Files.readString(config);
        Terminal.Command init = startOnATerminal("--name new");
        init.awaitErr("Press Enter");
        if (how.equals("no workspace")) {
            server.tokens().register(init.out());
            answer("{'workspaces':[]}");
        }
        switch (how) {
            case "Ctrl-C" -> init.interrupt();
            case "end of input" -> keyboard.close();
            default -> type(init, "Press Enter", how.equals("quit") ? "q" : "");
        }
        assertThat(init.exitCode()).isEqualTo(exitCode);
        assertThat(init.err()).containsIgnoringCase("no profile was saved");
        assertThat(config).hasContent(before);
        assertThat(home.resolve(".config/bron/keys/new.jwk")).exists();
    }
}
