package dev.harrier.cli.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.BronServer;
import dev.harrier.testkit.Peer;
import dev.harrier.testkit.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The launcher in a real shell, through a link named {@code bron}. */
class BronLauncherIT extends BronTestBase {
    private final List<Process> shells = new ArrayList<>();

    @BeforeEach
    void link() throws IOException {
        Files.createSymbolicLink(
                Files.createDirectory(home.resolve("bin")).resolve("bron"),
                Prerequisites.root().resolve("harrier"));
    }

    @AfterEach
    void endShellsAndUnlink() throws IOException {
        for (Process shell : shells) {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }
        Files.delete(home.resolve("bin/bron"));
    }

    private Process shell(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script)
                .directory(home.toFile())
                .redirectError(home.resolve("err").toFile());
        builder.environment().keySet().removeIf(name -> name.matches("BRON_.*|LANG|LC_.*|FORCE_COLOR"));
        builder.environment()
                .putAll(Map.of(
                        "PATH", home.resolve("bin") + ":" + System.getenv("PATH"),
                        "BRON_CONFIG", config.toString(),
                        "BRON_API_KEY_FILE", keyFile.toString()));
        Process shell = builder.start();
        shells.add(shell);
        return shell;
    }

    @Test
    void theApprovalPipelineRunsUnchangedAcrossADisconnect() throws Exception {
        Prerequisites.require(Prerequisites.onPath("jq"), "jq is not installed");
        server.store(BronServer.transaction("old", "waiting-approval", System.currentTimeMillis() - 1_000));
        Process shell = shell("""
                bron tx subscribe --no-history |
                  jq --unbuffered -r 'select(.status == "waiting-approval") | .transactionId' |
                  while read id; do bron tx approve "$id" --output jsonl --columns transactionId,status; done""");
        BufferedReader out = shell.inputReader(UTF_8);
        Peer first = server.subscribers().next().peer();
        server.change("other", "signing");
        server.change("live", "waiting-approval");
        assertThat(out.readLine()).isEqualTo(json("{'transactionId':'live','status':'approved'}"));
        first.reset();
        server.change("missed", "waiting-approval");
        assertThat(out.readLine()).isEqualTo(json("{'transactionId':'missed','status':'approved'}"));
        server.subscribers().next().peer().close(4000, "");

        assertThat(out.readLine()).isNull();
        assertThat(server.http().requests().waiting())
                .filteredOn(request -> request.method().equals("POST"))
                .hasSize(2);
    }

    @Test
    void sigtermUnsubscribesAndExitsZeroEvenIfNobodyReadsStdout() throws Exception {
        Process shell = shell("exec bron tx subscribe");
        Peer peer = server.subscribers().next().peer();
        peer.send(BronServer.frame(BronServer.transaction("a", "new", 1).put("padding", "x".repeat(1 << 20))));
        assertThat(shell.getInputStream().read()).isEqualTo('{');
        shell.toHandle().destroy();
        assertThat(shell.waitFor()).isZero();
        assertThat(peer.awaitClose()).isEqualTo(1000);
        assertThat(peer.texts().waiting()).last().asString().contains("UNSUBSCRIBE");
    }

    @Test
    void aClosedPipeEndsTheSubscription() throws Exception {
        Process shell = shell("exec bron tx subscribe");
        server.subscribers().next();
        shell.getInputStream().close();
        server.change("a", "new");
        assertThat(shell.waitFor()).isZero();
    }

    @Test
    void argumentsAreUtf8EvenWithoutALocaleAsUnderCron() throws Exception {
        assertThat(shell("bron tx cancel a --reason \"$(printf 'caf\\303\\251')\"")
                        .waitFor())
                .isEqualTo(4);
        assertThat(server.http().requests().next().body()).isEqualTo(json("{'reason':'café'}"));
    }

    @Test
    void helpLoadsNoNetworkJsonOrCryptoLibrary() throws Exception {
        Process shell = shell("HARRIER_JAVA_OPTS=-verbose:class bron --help");
        List<String> lines = shell.inputReader(UTF_8).lines().toList();
        assertThat(lines).contains("Usage: bron COMMAND [flags]").anyMatch(line -> line.contains("BronCommand"));
        assertThat(lines.stream()
                        .filter(line ->
                                line.matches(".*] (io.netty|com.fasterxml|com.nimbusds|org.yaml|org.bouncycastle).*")))
                .isEmpty();
    }
}
