package dev.harrier.cli.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.BronVectors;
import dev.harrier.testkit.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A home folder with one profile, which points at a Bron on loopback. */
abstract class BronTestBase {
    @AutoClose
    final BronServer server = new BronServer();

    @TempDir
    Path home;

    Path config;
    Path keyFile;
    Terminal terminal;

    @BeforeEach
    void setUpHome() throws IOException {
        config = home.resolve(".config/bron/config.yaml");
        keyFile = home.resolve("me.jwk");
        PrivateFiles.create(keyFile, BronVectors.privateJwk() + "\n");
        PrivateFiles.create(config, """
                active_profile: default
                profiles:
                    default:
                        workspace: ws_test01
                        base_url: %s
                        key_file: ~/me.jwk
                """.formatted(server.url()));
        terminal = new Terminal(home).env("HOME", home);
    }

    /** @param words split at spaces; the rest are taken whole */
    Terminal.Command start(String words, String... more) {
        return terminal.start(Stream.concat(Arrays.stream(("bron " + words).split(" ")), Arrays.stream(more))
                .toArray(String[]::new));
    }

    Terminal.Command run(String words, String... more) {
        Terminal.Command command = start(words, more);
        command.exitCode();
        return command;
    }

    /** Returns stdout. */
    String succeed(String words, String... more) {
        Terminal.Command command = run(words, more);
        assertThat(command.exitCode()).as(command.err()).isZero();
        return command.out();
    }

    /** Returns stderr, of a command that exits 1 without having reached the server. */
    String refuse(String words, String... more) {
        int before = server.http().connections();
        Terminal.Command command = run(words, more);
        assertThat(command.exitCode()).as(command.err()).isOne();
        assertThat(command.out()).isEmpty();
        assertThat(server.http().connections()).isEqualTo(before);
        return command.err();
    }

    /** With single quotes for double ones. */
    static String json(String text) {
        return text.replace('\'', '"');
    }

    void answer(String json) {
        server.answerNext(TestServer.Response.of(200, json(json)));
    }

    static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
