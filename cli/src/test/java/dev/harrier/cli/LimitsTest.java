package dev.harrier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Past a limit, the refusal names it. */
class LimitsTest {
    @TempDir
    Path folder;

    private Terminal.Command run(byte[] file, String words) throws IOException {
        Files.write(folder.resolve("file"), file);
        return new Terminal(folder)
                .env("BRON_CONFIG", words.startsWith("bron config") ? "file" : "absent")
                .run(words.split(" "));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "settings --env-file file, 1 MiB",
        "settings --kafka-properties file, 1 MiB",
        "settings --block-creators file, 4 MiB",
        "latency compare --config file, 1 MiB",
        "bron config list, 1 MiB",
        "bron tx create --file file, 4 MiB"
    })
    void aFileThatIsTooLargeIsRefusedPackedOrNot(String words, String limit) throws IOException {
        byte[] large = new byte[5 << 20];
        assertThat(run(large, words).err()).contains("it is larger than " + limit);
        assertThat(run(gzip(large), words).err()).contains("unpacked, it is larger than " + limit);
    }

    @ParameterizedTest
    @CsvSource({
        "decode file, '', nested too deeply",
        "bron tx create --file file, '', nested too deeply",
        "latency compare --config file, a=, nested too deeply",
        "bron config list, '', 50 levels"
    })
    void deepNestingIsRefused(String words, String start, String message) throws IOException {
        assertThat(run((start + "[".repeat(100_000)).getBytes(UTF_8), words).err())
                .contains(message);
    }

    @Test
    void yamlAliasesAreNotMultipliedOut() throws IOException {
        String laughs = IntStream.range(0, 30)
                .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i + 1, i + 1, i, i))
                .collect(Collectors.joining("", "a0: &a0 [x]\n", ""));
        assertThat(run(laughs.getBytes(UTF_8), "bron config set workspace=w").err())
                .contains("50 aliases");
    }

    @Test
    void decodeReadsGzipAndNamesItsDamage() throws IOException {
        byte[] packed = gzip("{\"logs\":[],\"err\":\"x\"}".getBytes(UTF_8));
        assertThat(run(packed, "decode file").json("skipped")).hasSize(1);
        assertThat(run(Arrays.copyOf(packed, 20), "decode file").err()).contains("gzip that is damaged or cut off");
    }

    /** Within the limit, so it is read; the first fills the heap as bytes, and the second only as one item's tree. */
    @ParameterizedTest
    @CsvSource({"[, 20000000, too large for Java's heap", "'{\"logs\":[', 490000, Java ran out of memory"})
    void aFullHeapEndsInOnePlainLine(String start, int objects, String message) throws Exception {
        assertThat(decodeIn32MiB(start + "{},".repeat(objects))).contains(message, "HARRIER_JAVA_OPTS");
    }

    @ParameterizedTest
    @CsvSource({"'[%s]'", "'{\"result\":{\"transactions\":[%s]}}'"})
    void decodeStreamsAnArrayThatWouldNotFitAsATree(String shape) throws Exception {
        assertThat(decodeIn32MiB(shape.formatted("{},".repeat(1_000_000)))).contains("999999 more like it");
    }

    private String decodeIn32MiB(String text) throws IOException, InterruptedException {
        Path file = Files.write(folder.resolve("file"), gzip(text.getBytes(UTF_8)));
        Process decode = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Harrier.class.getName(),
                        "decode",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(decode.getInputStream().readAllBytes(), UTF_8);
        assertThat(output).doesNotContain("\tat ");
        assertThat(decode.waitFor()).isIn(1, 2);
        return output;
    }
}
