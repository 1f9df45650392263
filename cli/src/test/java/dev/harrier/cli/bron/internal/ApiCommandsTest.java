package dev.harrier.cli.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.cli.Terminal;
import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.BronVectors;
import dev.harrier.testkit.TestProxy;
import dev.harrier.testkit.TestServer.Request;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ApiCommandsTest extends BronTestBase {
    static Stream<JsonNode> commandLines() {
        return BronVectors.requests().stream().filter(vector -> vector.has("args") && !vector.has("frame"));
    }

    private Request sent(String words, String... more) {
        answer("{}");
        succeed(words, more);
        return server.http().requests().next();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("commandLines")
    void sendsWhatBronsCliSends(JsonNode vector) {
        Request request = sent(
                "--output json",
                vector.path("args").valueStream().map(JsonNode::asText).toArray(String[]::new));
        assertThat(request.method() + " " + request.target())
                .isEqualTo(vector.path("method").asText() + " "
                        + vector.path("path").asText());
        assertThat(Json.readOrMissing(request.body()))
                .isEqualTo(Json.readOrMissing(vector.path("body").asText()));
        assertThat(request.headers().get("Content-Type")).isEqualTo("application/json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tx | GET T
            --limit=5 tx --embed events list | GET T?includeEvents=true&limit=5
            tx list --createdAtTo 2026-04-01T02:00:00+02:00 --updatedAtTo 2026-04-01T00:00:01 --accountId= | GET T?createdAtTo=1775001600000&updatedAtTo=1775001601000
            workspace info --embed settings | GET /workspaces/ws_test01?includeSettings=true
            tx get -- -1 | GET T/-1
            tx cancel a --reason 123 | POST T/a/cancel {'reason':'123'}
            tx decline a --reason --help | POST T/a/decline {'reason':'--help'}
            tx accept-deposit-offer a --accept false | POST T/a/accept-deposit-offer {'accept':false}
            tx withdrawal --accountId 7 --params.amount=1.123456789012345678 --params.includeFee true --params.memo true | POST T {'accountId':'7','params':{'amount':'1.123456789012345678','includeFee':true,'memo':'true'},'transactionType':'withdrawal'}
            tx dry-run --json {"params":{"a":0.000000010,"b":"x"}} --params.b y | POST T/dry-run {'params':{'a':0.000000010,'b':'y'}}
            """)
    void turnsFlagsIntoARequest(String words, String expected) {
        Request request = sent(words);
        assertThat((request.method() + " " + request.target().replace(BronServer.TRANSACTIONS, "T") + " "
                                + request.body())
                        .strip())
                .isEqualTo(json(expected));
    }

    @ParameterizedTest
    @CsvSource({"1777304897,true", "20260401,true", "2026,true", "1777304897620,false", "0,false", "2026-04-01,false"})
    void aTimeThatLooksLikeSecondsOrADateIsPointedOut(String time, boolean warned) {
        Terminal.Command list = run("tx list --createdAtFrom " + time);

        assertThat(list.exitCode()).isZero();
        assertThat(list.err().contains("taken as milliseconds")).isEqualTo(warned);
    }

    @Test
    void readsABodyFromStdinOrFromAFileSavedOnWindows() throws IOException {
        String body = json("{'description':'é'}");
        Files.writeString(home.resolve("body.json"), body + "\r\n", StandardCharsets.UTF_16);
        terminal.stdin(body);
        assertThat(sent("tx create --file -").body()).isEqualTo(body);
        assertThat(sent("tx create --file body.json").body()).isEqualTo(body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tx approve a --output xml | expected json, yaml, jsonl or table
            tx approve a --cell-max many | --cell-max: "many" is not valid
            tx approve a --schema | nothing was sent
            tx approve a b | usage: bron tx approve ID
            tx approve | usage: bron tx approve ID
            tx approve .. | an id cannot be empty or a dot
            tx approve a --limit 1 | tx approve has no flag --limit
            tx list --transactionStatuses new,failed | "failed" is not valid; expected one of: new,
            tx subscribe --transactionStatuses failed | "failed" is not valid
            tx subscribe --no-history --with-history | cannot go with
            tx list --createdAtFrom 2026-02-30 | RFC 3339
            tx list --limit -1 | a whole number
            tx list --limit | --limit needs a value
            tx list --proxy http://u:s3cret@h:1 --limit | --limit needs a value
            tx list --status new | unknown flag "--status"
            tx list --embed nothing | cannot include "nothing"
            tx lst | unknown command "lst"
            balances list | Harrier has Bron's config, workspace and tx commands
            tx create --json {} --file - | not both
            tx create --json {"a":1,"a":2} | a field is given twice
            tx create --json {}} | not valid JSON, at line 1
            tx withdrawal --transactionType deposit | says otherwise
            tx list --proxy user:s3cret@host:1 | the proxy is not valid
            tx subscribe --proxy http://user:s3cret@ | the proxy is not valid
            """)
    void refusesBadInputBeforeAnyRequest(String words, String message) {
        assertThat(refuse(words)).startsWith("error: ").contains(message).doesNotContain("s3cret");
    }

    @ParameterizedTest
    @CsvSource({
        "400,5", "401,3", "403,3", "404,4", "409,6", "410,4", "418,1", "422,5", "429,7", "500,8", "503,8", "302,1"
    })
    void exitsWithBronsCodeAndDoesNotRepeatAPost(int status, int exitCode) {
        server.answerNext(Response.of(status, ""));
        assertThat(run("tx approve a").exitCode()).isEqualTo(exitCode);
        assertThat(server.http().requests().waiting()).hasSize(1);
    }

    @Test
    void printsAnErrorWithItsCorrelationId() {
        assertThat(run("tx get a").err()).isEqualTo("error: nope\n  status: 404\n  code:   not-found\n  id:     c1\n");
        server.answerNext(Response.of(409, json("{'error':'conflict','id':'b2'}")), Response.of(400, "bad\033[2J"));
        assertThat(run("tx get a").err())
                .isEqualTo("error: conflict\n  status: 409\n  code:   conflict\n  id:     b2\n");
        assertThat(run("tx get a").err()).isEqualTo("error: bad[2J\n  status: 400\n  code:   Bad Request\n");
    }

    @Test
    void blamesTheClockWhenItIsFarFromBrons() {
        server.answerNext(Response.of(401, "").with("Date", "Mon, 27 Apr 2020 15:48:17 GMT"));
        assertThat(run("workspace info").err()).contains("clock differs from Bron's");
    }

    @Test
    void anEmptyAnswerIsASuccessButAWebPageIsNot() {
        server.answerNext(Response.of(204, ""), Response.of(200, "<html>Sign in</html>"));
        assertThat(succeed("tx approve a")).isEmpty();
        assertThat(run("tx approve a").exitCode()).isOne();
    }

    @Test
    void aPostWithoutAnAnswerIsReportedAsInDoubt() {
        server.answerNext(Response.HANG_UP, Response.SILENCE);
        assertThat(run("tx approve a").err()).contains("the connection closed", "may have carried it out");
        server.http().requests().next();
        Terminal.Command waiting = start("tx approve a");
        server.http().requests().next();
        assertThat(waiting.interrupt()).isOne();
        assertThat(waiting.err()).contains("interrupted", "may have carried it out");
    }

    @Test
    void allFetchesEveryPage() {
        IntStream.range(0, 2_300).forEach(i -> server.change("tx" + i, "new"));
        assertThat(succeed("tx list --output jsonl").lines().count()).isEqualTo(1_000);
        assertThat(succeed("tx list --all --output jsonl --columns transactionId")
                        .lines()
                        .toList())
                .hasSize(2_300)
                .doesNotHaveDuplicates();
    }

    @Test
    void goesThroughAProxyWithCredentialsForRestAndTheSocket() throws IOException {
        try (TestProxy proxy = new TestProxy("user:p@ss")) {
            succeed("config set proxy=" + proxy.url("user:p%40ss"));
            assertThat(succeed("workspace info")).contains("Treasury");
            try (Terminal.Command subscribe = start("tx subscribe")) {
                subscribe.awaitErr("subscribed");
            }
            for (String command : List.of("workspace info", "tx subscribe")) {
                assertThat(refuse(command + " --debug --proxy " + proxy.url("user:s3cret")))
                        .contains("HTTP 407")
                        .doesNotContain("s3cret");
            }
            assertThat(proxy.asked())
                    .hasSize(4)
                    .containsOnly("127.0.0.1:" + server.http().port());
        }
    }

    @Test
    void everyCommandHasHelp() {
        String overview = succeed("--help");
        for (Subcommand command : Subcommand.values()) {
            assertThat(overview).contains(command.words);
            assertThat(succeed(command.words + " --help")).startsWith("Usage: bron " + command.words);
        }
        assertThat(succeed("config")).contains("config init").doesNotContain("tx list");
        assertThat(succeed("help tx subscribe")).contains("add --no-history");
        assertThat(terminal.run("--debug", "bron", "--version").out()).startsWith("bron version");
    }
}
