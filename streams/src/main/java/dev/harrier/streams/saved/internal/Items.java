package dev.harrier.streams.saved.internal;

import dev.harrier.core.internal.SavedText;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.GlobalConfig;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a file's items, whatever its format: data goes to the listener, and the rest into the report with its line. */
final class Items {
    static final String IN_STRING = "it is JSON inside a JSON string; take it out first, as jq -r does";
    static final String UNKNOWN =
            "expected a transaction, an account or a log, as JSON-RPC, Geyser or web3.js gives them";

    private static final Set<String> OWNERS =
            Set.of(Pump.PROGRAM.toString(), Pump.FEE_PROGRAM.toString(), PumpSwap.PROGRAM.toString());
    private static final Pattern INVOKE = Pattern.compile("Program \\w+ invoke \\[\\d+]");
    private static final Pattern FAILED = Pattern.compile("Program \\w+ failed.*");

    private final SavedDataReader.Listener listener;
    private final ReadReport report;
    private final String text;
    private int offset;

    /** @param text the file, or nothing if it is binary */
    Items(SavedDataReader.Listener listener, ReadReport report, String text) {
        this.listener = listener;
        this.report = report;
        this.text = text;
    }

    /** Whether the data starts as one of Pump.fun's accounts does. */
    static boolean isAccount(byte[] data) {
        return Stream.of(
                        BondingCurve.DISCRIMINATOR,
                        Global.DISCRIMINATOR,
                        FeeConfig.DISCRIMINATOR,
                        Pool.DISCRIMINATOR,
                        GlobalConfig.DISCRIMINATOR)
                .anyMatch(Span.of(data)::startsWith);
    }

    /** Reads the item that starts at this offset of the text. If it is damaged, the next is still read. */
    void at(int start, Runnable reading) {
        offset = start;
        try {
            reading.run();
        } catch (MalformedDataException e) {
            damaged(start, String.valueOf(e.getMessage()));
        }
    }

    /** A log line that was pasted with stray spaces still counts. */
    void transaction(ParsedTransaction saved, long blockTime) {
        List<String> log = saved.logs().stream()
                .map(line -> SavedText.strip(line).replace('\u00a0', ' '))
                .toList();
        listener.transaction(
                new ParsedTransaction(saved.signature(), saved.slot(), saved.failed(), saved.steps(), log), blockTime);
        report.read();
    }

    /** Skips the account unless this is one of Pump.fun's programs. */
    boolean acceptOwner(String owner) {
        if (!OWNERS.contains(owner)) {
            skip("the account belongs to " + owner + ", not to Pump.fun");
        }
        return OWNERS.contains(owner);
    }

    void account(@Nullable String address, long slot, byte[] data) {
        if (isAccount(data)) {
            listener.account(address, slot, data);
            report.read();
        } else {
            skip("the account is not a bonding curve, Global or FeeConfig, nor a Pool or GlobalConfig");
        }
    }

    /** Event lines that someone cut out of a log are taken at their word. A whole log is attributed as usual. */
    void log(List<String> log) {
        List<String> whole = new ArrayList<>(log);
        if (log.stream().noneMatch(INVOKE.asPredicate())) {
            whole.add(0, "Program " + Pump.PROGRAM + " invoke [1]");
        }
        transaction(
                new ParsedTransaction(null, 0, log.stream().anyMatch(FAILED.asMatchPredicate()), List.of(), whole), 0);
    }

    void skip(String reason) {
        report.skip(reason, () -> line(offset));
    }

    void damaged(int start, String cause) {
        report.damage(cause, () -> line(start));
    }

    int line(int at) {
        return text.isEmpty()
                ? 0
                : 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
    }
}
