package dev.harrier.cli.decode.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.streams.saved.internal.ReadReport;
import dev.harrier.streams.saved.internal.SavedDataReader;
import dev.harrier.transport.internal.Printable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "decode",
        description = {
            "Print the Pump.fun events in a saved transaction, or the fields of a saved account, as JSON lines.",
            "It reads JSON-RPC answers and notifications in any encoding, with or without their wrapper, Geyser updates in protobuf or JSON, web3.js objects, and logs."
        },
        footer = "%nExample:%n  harrier decode transaction.json | jq .mint")
public final class DecodeCommand implements Callable<Integer> {
    private static final int MAX_INPUT_BYTES = 64 << 20;

    private final Console console;

    @Parameters(paramLabel = "FILE", description = "The file, or - for stdin.")
    String file = "-";

    public DecodeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        String name = file.equals("-") ? "stdin" : TextFiles.shown(file);
        DecodePrinter lines = new DecodePrinter(console.out());
        ReadReport report = new SavedDataReader(lines).read(input(name));
        if (report.readCount() == 0 && report.damagedCount() == 0 && report.skippedCount() > 0) {
            throw CommandFailure.failed("cannot decode " + name + ": " + skips(report));
        }
        if (report.skippedCount() > 0) {
            console.warn(
                    "skipped " + count(report.skippedCount(), "item") + " with nothing to decode: " + skips(report));
        }
        warnOfMissingData(lines);
        if (report.damagedCount() > 0) {
            throw CommandFailure.failed("cannot decode "
                    + (report.readCount() == 0 ? "" : count(report.damagedCount(), "item") + " of ") + name + ": "
                    + list(report.damaged().stream().map(item -> at(item.line(), item.cause()))));
        }
        if (lines.isEmpty() && !lines.sawCutLog() && lines.withoutLogs() == 0) {
            console.err().line("There are no Pump.fun events in " + name + ".");
        }
        return 0;
    }

    private byte[] input(String name) {
        try {
            return file.equals("-")
                    ? TextFiles.bytes(console.in(), MAX_INPUT_BYTES)
                    : TextFiles.bytes(console.path(file), MAX_INPUT_BYTES);
        } catch (IOException e) {
            throw CommandFailure.usage("cannot read " + name + ": " + e.getMessage());
        }
    }

    private void warnOfMissingData(DecodePrinter lines) {
        if (lines.sawOddTime()) {
            console.warn("a time is not in Unix seconds or milliseconds, so it is printed as null");
        }
        if (lines.sawCutLog()) {
            console.warn("a log was truncated and there are no inner instructions, so events may be missing");
        }
        if (lines.withoutLogs() > 0) {
            console.warn("events may be missing from " + count(lines.withoutLogs(), "transaction")
                    + " saved without the logs and inner instructions that hold them");
        }
    }

    private static String skips(ReadReport report) {
        return list(report.skipped().stream()
                .map(kind -> at(kind.firstLine(), kind.reason())
                        + (kind.count() == 1 ? "" : " (and " + (kind.count() - 1) + " more like it)")));
    }

    private static String at(int line, String cause) {
        return (line == 0 || cause.contains(" at line " + line + ",") ? "" : "line " + line + ": ")
                + Printable.of(cause, 300);
    }

    private static String list(Stream<String> causes) {
        List<String> all = causes.toList();
        return all.size() == 1 ? all.get(0) : "\n  " + String.join("\n  ", all);
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
