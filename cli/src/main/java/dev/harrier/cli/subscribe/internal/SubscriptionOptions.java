package dev.harrier.cli.subscribe.internal;

import dev.harrier.cli.internal.Parse;
import dev.harrier.streams.Commitment;
import dev.harrier.streams.subscribe.internal.SubscriptionSpec;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments and flags that say what to subscribe to. */
final class SubscriptionOptions {
    @Parameters(
            index = "0",
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = SubscriptionSpec.KINDS + ".")
    String kind = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "ARG",
            description =
                    "The account, program or signature. For logs, block and transaction: an address that must be listed.")
    private @Nullable String argument;

    @Option(names = "--commitment", paramLabel = "C", description = "processed, confirmed (the default) or finalized.")
    private @Nullable Commitment commitment;

    @Option(names = "--encoding", paramLabel = "E", description = "base64 (the default), base58, json or jsonParsed.")
    private @Nullable String encoding;

    @Option(
            names = "--data-size",
            converter = Parse.WholeNumberConverter.class,
            paramLabel = "BYTES",
            description = "For a program: only accounts of this size.")
    private @Nullable Long dataSize;

    @Option(
            names = "--memcmp",
            paramLabel = "OFFSET:BASE58",
            description = "For a program: only accounts with these bytes there. Repeatable.")
    List<String> memcmps = new ArrayList<>();

    @Option(
            names = "--from-slot",
            converter = Parse.WholeNumberConverter.class,
            paramLabel = "SLOT",
            description = "For Geyser: replay from this slot.")
    private @Nullable Long fromSlot;

    /** For shell completion. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of(SubscriptionSpec.KINDS.split(", | or ", -1)).iterator();
        }
    }

    SubscriptionSpec spec() {
        return new SubscriptionSpec(kind, argument, commitment, encoding, dataSize, memcmps, fromSlot);
    }
}
