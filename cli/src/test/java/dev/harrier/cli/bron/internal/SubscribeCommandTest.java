package dev.harrier.cli.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.Terminal;
import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.BronServer.Subscriber;
import dev.harrier.testkit.BronVectors;
import dev.harrier.transport.internal.Json;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SubscribeCommandTest extends BronTestBase {
    static Stream<JsonNode> frames() {
        return BronVectors.requests().stream().filter(vector -> vector.has("frame"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("frames")
    void subscribesAsBronsCliDoes(JsonNode vector) {
        String words = vector.path("args").valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
        try (Terminal.Command command = start(words.contains("--with-history") ? words : words + " --no-history")) {
            command.awaitErr("subscribed");
            assertThat(withoutRandomParts(
                            server.subscribers().next().peer().texts().next()))
                    .isEqualTo(withoutRandomParts(vector.path("frame").asText()));
        }
    }

    private static JsonNode withoutRandomParts(String frame) {
        return Json.readOrMissing(frame.replaceFirst("ApiKey [\\w.-]+", "").replaceFirst("sdk-[0-9a-f]{32}", ""));
    }

    @Test
    void printsALineForEachTransactionWhateverTheOutputFlagsSay() {
        server.change("a", "new");
        server.store(BronServer.transaction("b", "new", 1_777_304_900_000L).put("_embedded", "kept"));
        Terminal.Command command = start("tx subscribe --output table --columns status");
        Subscriber subscriber = server.subscribers().next();
        server.change("a", "signed");
        command.awaitOut("signed");

        assertThat(command.interrupt()).isZero();
        assertThat(command.json()).hasSize(3);
        assertThat(command.out())
                .startsWith(json("{'_embedded':'kept','accountId':'acc_1',"))
                .contains(json("'updatedAt':'2026-04-27T15:48:20.000Z'"));
        assertThat(command.err())
                .isEqualTo("subscribed; a snapshot comes first (--no-history skips it); Ctrl-C to exit\n");
        assertThat(subscriber.peer().awaitClose()).isEqualTo(1000);
    }

    @Test
    void saysWhenTheLinkFlapsAndDeliversWhatItMissed() {
        try (Terminal.Command command = start("tx subscribe --no-history")) {
            Subscriber first = server.subscribers().next();
            command.awaitErr("subscribed");
            server.answerNextSubscribe(json("{'status':503,'body':{'message':'warming up'}}"));
            first.peer().close(1012, "");
            first.peer().awaitClose();
            server.change("missed", "new");
            command.awaitOut("missed");
            assertThat(command.err()).isEqualTo("""
                    subscribed; Ctrl-C to exit
                    reconnecting (attempt 1, after 1s): the server closed the socket (1012)
                    reconnecting (attempt 2, after 2s): warming up
                    reconnected (after 2 attempts)
                    """);
        }
    }

    @Test
    void debugLogsDialsFramesAndReconnectsButNoToken() {
        Terminal.Command command = start("tx subscribe --debug");
        Subscriber first = server.subscribers().next();
        first.peer().close(4001, "");
        Subscriber second = server.subscribers().next();
        second.peer().close(4000, "");
        assertThat(command.exitCode()).isOne();
        assertThat(command.err())
                .contains(
                        "dial " + server.http().ws("/ws"),
                        first.correlationId(),
                        "frame: status 200",
                        "reconnect in 1000 ms")
                .endsWith("error: realtime: server closed (logout)\n")
                .doesNotContain("eyJ");
    }

    @ParameterizedTest
    @CsvSource({"401,3", "403,3", "400,1", "404,1"})
    void aRefusalIsNotCalledSubscribedAndIsNotRepeated(int status, int exitCode) {
        server.answerNextSubscribe(json("{'status':" + status + ",'body':{'error':'no','id':'c7'}}"));
        Terminal.Command command = run("tx subscribe");
        assertThat(command.exitCode()).isEqualTo(exitCode);
        assertThat(command.err()).isEqualTo("error: no\n  status: " + status + "\n  code:   no\n  id:     c7\n");
        assertThat(server.http().connections()).isOne();
    }
}
