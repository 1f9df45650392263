package dev.harrier.cli.decode.internal;

import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.saved.internal.SavedDataReader;
import dev.harrier.transport.internal.Printable;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "decode",
        description = {
            "Print the Pump.fun events in a saved transaction, or the fields of a saved account, as JSON lines.",
            "It reads JSON-RPC answers and notifications in any encoding, with or without their wrapper, Geyser updates in protobuf, and logs."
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
        try {
            new SavedDataReader(lines)
                    .read(
                            file.equals("-")
                                    ? TextFiles.bytes(console.in(), MAX_INPUT_BYTES)
                                    : TextFiles.bytes(console.path(file), MAX_INPUT_BYTES));
        } catch (IOException e) {
            throw CommandFailure.usage("cannot read " + name + ": " + e.getMessage());
        } catch (MalformedDataException e) {
            throw CommandFailure.failed(
                    "cannot decode " + name + ": " + Printable.of(String.valueOf(e.getMessage()), 300));
        }
        if (lines.sawOddTime()) {
            console.warn("a time is not in Unix seconds or milliseconds, so it is printed as null");
        }
        if (lines.sawCutLog()) {
            console.warn("a log was truncated and there are no inner instructions, so events may be missing");
        } else if (lines.isEmpty()) {
            console.err().line("There are no Pump.fun events in " + name + ".");
        }
        return 0;
    }
}
