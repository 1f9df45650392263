package dev.harrier.cli.sniper.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.cli.Terminal;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @Test
    void anExitThatIsGivenReplacesTheDemosOwn(@TempDir Path folder) {
        try (Terminal.Command demo = new Terminal(folder).start("demo", "--take-profit-ladder", "50%@2x")) {
            demo.awaitErr("One coin is a rug");
            assertThat(demo.err()).contains("sells 50% of it at +100%.");
        }
    }
}
