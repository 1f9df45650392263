package dev.harrier.cli.launchblitz.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import dev.harrier.testkit.Inbox;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shapes of the requests and answers here are invented: LaunchBlitz does not publish its own. */
class LaunchBlitzCommandTest {
    @AutoClose
    private final TestServer server = new TestServer();

    private final Inbox<String> requests = new Inbox<>();
    private volatile BiConsumer<Peer, String> onRequest = (peer, request) -> peer.send("{\"body\":" + request + "}");

    @TempDir
    private Path folder;

    private Terminal terminal;

    @BeforeEach
    void acceptAnyKey() {
        terminal = new Terminal(folder).env("LAUNCHBLITZ_API_KEY", "s3cret-key");
        server.onUpgrade(request -> Response.of(101, "connected"));
        server.onText((peer, text) -> {
            if (text.equals("ping")) {
                peer.send("pong");
            } else {
                requests.accept(text);
                onRequest.accept(peer, text);
            }
        });
    }

    private Terminal.Command start(String flags) {
        return terminal.start(("launchblitz --url " + server.ws("") + " " + flags).split(" "));
    }

    private Terminal.Command run(int exitCode, String flags) {
        Terminal.Command command = start(flags);
        assertThat(command.exitCode()).as(command.err()).isEqualTo(exitCode);
        assertThat(command.out() + command.err()).doesNotContain("s3cret");
        return command;
    }

    @Test
    void sendsLinesByteForByteAndEndsOnceAllAreAnswered() {
        List<String> lines = List.of(" {\"id\": 1, \"sol\": 1.10e0}\t", "{\"id\":2,\"name\":\"é🚀\\u00e9\"}");
        terminal.stdin(Character.toString(0xfeff) + lines.get(0) + "\r\n\n" + lines.get(1));
        Terminal.Command command = run(0, "--id id --answer-id body.id --wait 1h");
        assertThat(requests.waiting()).isEqualTo(lines);
        assertThat(command.out().lines())
                .containsExactly("{\"body\":" + lines.get(0) + "}", "{\"body\":" + lines.get(1) + "}");
    }

    @Test
    void relaysMoreLinesThanItsQueueHoldsInOrder() {
        List<String> lines =
                IntStream.range(0, 3_000).mapToObj(i -> "{\"id\":" + i + "}").toList();
        terminal.stdin(String.join("\n", lines));
        assertThat(run(0, "--id /id --answer-id /body/id --wait 1h").json()).hasSize(3_000);
        assertThat(requests.waiting()).isEqualTo(lines);
    }

    @Test
    void aLineThatIsNotJsonIsReportedByNumberAndNotSent() {
        terminal.stdin(new ByteArrayInputStream("ping\n\n{\"id\":1}\n{} {}\n{\"id\":\"é\"}\n".getBytes(ISO_8859_1)));
        assertThat(run(1, "--id id --answer-id body.id --wait 1h").err())
                .contains(
                        "line 1: not sent: it is not JSON",
                        "line 4: not sent",
                        "line 5: not sent: it is not JSON in UTF-8");
        assertThat(requests.waiting()).containsExactly("{\"id\":1}");
    }

    @Test
    void waitsForTheFinalAnswerAndPrintsEachMessageAsOneJsonLine() {
        onRequest = (peer, request) -> List.of(
                        "{\"id\":1,\r\n\"state\":\"pending\"}", "plain\n\033words", "{\"id\":1,\"state\":\"done\"}")
                .forEach(peer::send);
        terminal.stdin("{\"id\":1}");
        assertThat(run(0, "--id id --final state=done,failed --wait 1h").out().lines())
                .containsExactly(
                        "{\"id\":1, \"state\":\"pending\"}",
                        "\"plain\\n\\u001Bwords\"",
                        "{\"id\":1,\"state\":\"done\"}");
    }

    @Test
    void aRequestInFlightAtADropIsReportedAndNotResent() throws IOException {
        PipedOutputStream stdin = new PipedOutputStream();
        terminal.stdin(new PipedInputStream(stdin));
        onRequest = (peer, request) -> {
            if (request.contains("1")) {
                peer.reset();
            } else {
                peer.send(request);
            }
        };
        Terminal.Command command = start("--id id --wait 1h");
        stdin.write("{\"id\":1}\n".getBytes(UTF_8));
        command.awaitErr("line 1: outcome unknown");
        stdin.write("{\"id\":2}\n".getBytes(UTF_8));
        stdin.close();
        assertThat(command.exitCode()).isOne();
        assertThat(requests.waiting()).containsExactly("{\"id\":1}", "{\"id\":2}");
        assertThat(command.out()).isEqualTo("{\"id\":2}\n");
    }

    @Test
    void afterTheStatedWaitAnUnansweredRequestIsUnknown() {
        onRequest = (peer, request) -> {};
        terminal.stdin("{\"id\":1}");
        assertThat(run(1, "--id id --wait 200ms").err()).contains("waiting up to 0.2 s", "line 1: outcome unknown");
        terminal.stdin("{\"id\":1}");
        assertThat(run(0, "--wait 200ms").err()).doesNotContain("unknown");
    }

    @Test
    void anIdPathThatFindsNothingIsPointedOut() {
        terminal.stdin("{\"id\":1}");
        assertThat(run(0, "--id body.id --wait 200ms").err()).contains("line 1: sent, but", "no id at body.id");
    }

    @Test
    void pingPrintsTheRoundTripWithAKeyFromDotEnv() throws IOException {
        Files.writeString(folder.resolve(".env"), "LAUNCHBLITZ_API_KEY=from-file\n");
        terminal.env("LAUNCHBLITZ_API_KEY", "");
        Terminal.Command command = run(0, "--ping");
        assertThat(command.err()).containsPattern("ping: \\d+\\.\\d\\d ms");
        assertThat(command.out()).isEmpty();
        assertThat(server.peers().next().upgrade().target()).isEqualTo("/?key=from-file");
    }

    @Test
    void anInvalidKeySendsNothingAndExitsOne() {
        server.onUpgrade(request -> Response.UPGRADE);
        terminal.stdin("{}");
        assertThat(run(1, "--connect-timeout 200ms").err()).contains("probably invalid. Check LAUNCHBLITZ_API_KEY.");
        server.onUpgrade(request -> Response.of(401, request.target()));
        assertThat(run(1, "--debug").err()).contains("HTTP 401");
        assertThat(requests.waiting()).isEmpty();
        assertThat(server.connections()).isEqualTo(2);
    }

    @Test
    void reportsAllFaultsTogetherBeforeConnecting() {
        terminal.env("LAUNCHBLITZ_API_KEY", "");
        assertThat(run(2, "--id body.session_key --final state").err())
                .contains(
                        "LAUNCHBLITZ_API_KEY is not set",
                        "--id: session_key names the connection",
                        "--final: expected");
        assertThat(server.connections()).isZero();
    }
}
