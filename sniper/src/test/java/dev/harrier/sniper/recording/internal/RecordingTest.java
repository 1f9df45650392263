package dev.harrier.sniper.recording.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static dev.harrier.sniper.engine.internal.EngineFixture.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.engine.internal.EngineFixture;
import dev.harrier.sniper.engine.internal.EngineSettings;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.strategy.internal.EntryRules;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
    private final RecordingFixture take = new RecordingFixture()
            .see(1, EngineFixture.create(1, START, Programs.ZERO), EngineFixture.trade(1, 31 * SOL))
            .trade(2, 1, 45 * SOL)
            .tick(3);

    private record Read(int entries, boolean whole) {}

    private static Read read(byte[] bytes) throws IOException {
        try (RecordingReader reader = new RecordingReader(new ByteArrayInputStream(bytes))) {
            int entries = 0;
            while (reader.next() != null) {
                entries++;
            }
            return new Read(entries, reader.isWhole());
        }
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(bytes);
        }
        return out.toByteArray();
    }

    private String text() throws IOException {
        return new String(take.bytes(), UTF_8);
    }

    @Test
    void aFileCutAnywhereIsReadUpToItsLastWholeInput() throws IOException {
        String text = text();
        for (int length = text.indexOf('\n'); length < text.length() - 1; length++) {
            String kept = text.substring(0, length);
            long inputs = kept.lines()
                    .skip(1)
                    .filter(line -> line.endsWith("}") && !line.contains("\"more\""))
                    .count();
            assertThat(read(kept.getBytes(UTF_8))).as(kept).isEqualTo(new Read((int) inputs, false));
        }
    }

    @Test
    void gzipCutAnywhereGivesMoreInputsTheLaterItIsCut() throws IOException {
        byte[] compressed = gzip(take.bytes());
        List<Integer> counts = new ArrayList<>();
        for (int length = 0; length <= compressed.length; length++) {
            try {
                counts.add(read(Arrays.copyOf(compressed, length)).entries());
            } catch (IOException headerIsCut) {
                assertThat(counts).as(headerIsCut.getMessage()).isEmpty();
            }
        }
        assertThat(counts).isSorted().contains(0, 1, 2, 3, 4, 5);
    }

    @Test
    void aFileThatHasBeenThroughAnEditorOrJqReadsTheSame() throws IOException {
        String saved = "\ufeff"
                + text().replace("\n", "\r\n\r\n")
                        .replace(":1000000000000000,", ":1e+15,")
                        .strip();
        assertThat(saved).contains("1e+15");
        assertThat(read(saved.getBytes(UTF_8))).isEqualTo(new Read(5, true));
    }

    @Test
    void linesAndFieldsOfALaterReleaseArePassedOver() throws IOException {
        String later =
                text().replace("{\"type\":\"tick\"", "{\"type\":\"weather\"}\n{\"sun\":[1,{}],\"type\":\"tick\"");
        assertThat(read(later.getBytes(UTF_8))).isEqualTo(new Read(5, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version":1      | "version":2       | format version 2
            harrier-recording| other             | does not begin with a recording's header
            "slot":2,        | "slot":"two",     | line 6 is damaged: expected a number as slot
            {"type":"tick"   | {{"type":"tick"   | line 7 is damaged: it is not a JSON object
            "solUsd":100     | "solUsd":1e999999 | line 2 is damaged: expected a number of ordinary size as solUsd
            """)
    void damageIsNamedWithItsLine(String good, String bad, String message) throws IOException {
        byte[] damaged = text().replace(good, bad).getBytes(UTF_8);
        assertThatThrownBy(() -> read(damaged)).isInstanceOf(IOException.class).hasMessageContaining(message);
    }

    @Test
    void anotherEncodingIsNamed() throws IOException {
        byte[] saved = text().getBytes(StandardCharsets.UTF_16);
        assertThatThrownBy(() -> read(saved)).hasMessageContaining("UTF-16");
    }

    @Test
    void aLineWithoutEndIsRefusedAtItsLimit() throws IOException {
        byte[] bomb = gzip(new byte[LineSource.LONGEST_LINE + (1 << 20)]);
        assertThatThrownBy(() -> read(bomb)).hasMessage("line 1 is longer than 10 MiB");
    }

    @Test
    void aDiskThatFailsEndsTheRecordingAndIsReportedOnce() throws Exception {
        OutputStream filling = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                if (size() > 600) {
                    throw new IOException("No space left on device");
                }
            }
        };
        List<String> told = new ArrayList<>();
        Header header =
                Header.of(START, Duration.ZERO, new EngineSettings(RecordingFixture.RULES, BuySettings.DEFAULT, null));
        Recorder recorder = new Recorder(new RecordingWriter(filling, header), header, new Recorder.Listener() {
            @Override
            public boolean isTracked(Address mint) {
                return false;
            }

            @Override
            public void watch(Address curve, boolean followed) {
                told.add("follow " + followed);
            }

            @Override
            public void recordingFailed(String cause) {
                told.add(cause);
            }
        });
        take.entries.forEach(entry -> recorder.add(entry.at(), entry.input()));
        await().pollInSameThread().until(() -> {
            recorder.add(START, new Input.Tick(1));
            return told.size() > 1;
        });
        recorder.close(Runnable::run).join();
        assertThat(told).containsExactly("follow true", "follow false", "no space left on device");
    }

    /** The file is as the first release wrote it, and is never to be changed. */
    @Test
    void versionOneStillReplaysToTheSameEvents() throws IOException {
        List<String> lines = new ArrayList<>();
        try (RecordingReader recording =
                new RecordingReader(getClass().getResourceAsStream("/recordings/version-1.jsonl.gz"))) {
            EntryRules rules = new EntryRules(
                    BigDecimal.valueOf(8_000), MarketCapBasis.PRICE, Duration.ofSeconds(4), Duration.ofSeconds(10));
            BuySettings order = new BuySettings(
                    Address.of(recording.header().settings().get("BUYER_ADDRESS")),
                    null,
                    100_000_000,
                    500,
                    100_000,
                    false);
            Playback.replay(
                    recording,
                    new EngineSettings(rules, order, null),
                    true,
                    event -> {
                        if (event instanceof SniperEvent.Buy buy) {
                            lines.add(buy.time() + " " + buy.mint() + " " + buy.tokensOut());
                        } else if (event instanceof SniperEvent.Summary end) {
                            lines.add(List.of(end.launches(), end.skipped(), end.expired(), end.graduated(), end.gaps())
                                    .toString());
                        }
                    },
                    () -> true);
        }
        assertThat(lines)
                .containsExactly(
                        "2026-12-21T08:13:55.572Z 6u7ABy9DC93pDofJ7nsc6MRLrfMFfcGSpnicyEcLpump 1833308903883",
                        "2026-12-21T08:13:59.932Z 7tW98Vxw3DyBwwtXNkVfrm9yJUJ6WR9yGuKqHG3Npump 1846037965438",
                        "2026-12-21T08:14:04.974Z CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump 1831670724723",
                        "2026-12-21T08:14:15.172Z 7BGJu1ZhHuDwQWHNK2PNyMa8yGBUm7vZwo2Ag4whpump 1839236272695",
                        "[50, 2, 23, 1, 1]");
    }
}
