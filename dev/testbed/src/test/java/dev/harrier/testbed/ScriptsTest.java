package dev.harrier.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.testkit.Node;
import dev.harrier.testkit.Prerequisites;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the scripts in {@code dev/testkit/node} to their linter and type checker. */
class ScriptsTest {
    @ParameterizedTest
    @CsvSource({"eslint, bin/eslint.js, --max-warnings=0", "typescript, bin/tsc, --noEmit"})
    void theScriptsPass(String tool, String command, String flag) throws Exception {
        Process check =
                Node.start(Prerequisites.nodePackage(tool).resolve(command).toString(), flag);
        assertThat(check.getInputStream()).asString(UTF_8).isEmpty();
        assertThat(check.waitFor()).isZero();
    }
}
