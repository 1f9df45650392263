package dev.harrier.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.harrier.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class InputsTest {
    private static final Path INPUTS = Prerequisites.root().resolve("dev/fuzz/src/test/inputs");

    @ParameterizedTest
    @EnumSource(FuzzTarget.class)
    void aTargetTakesItsSeeds(FuzzTarget target) throws IOException {
        assertThat(Seeds.of(target)).isNotEmpty().allMatch(target::check);
    }

    static List<String> findings() {
        return List.of(INPUTS.toFile().list());
    }

    /** Each file once broke the target that its name starts with. */
    @ParameterizedTest
    @MethodSource("findings")
    void whatWasFoundStaysFixed(String name) throws IOException {
        FuzzTarget target = FuzzTarget.valueOf(name.split("-")[0].toUpperCase(Locale.ROOT));
        byte[] input = Files.readAllBytes(INPUTS.resolve(name));
        assertThatCode(() -> target.check(input)).doesNotThrowAnyException();
    }
}
