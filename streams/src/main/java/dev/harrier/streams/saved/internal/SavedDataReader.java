package dev.harrier.streams.saved.internal;

import dev.harrier.core.internal.SavedText;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.core.solana.internal.ParsedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out what a saved file holds, and finds the transactions and accounts in it. */
public final class SavedDataReader {
    /** The end of the year 9999. */
    public static final long LAST_SECOND = 253_402_300_799L;

    /** A Markdown fence or quote mark, or a line of comment. A line of base64 may start with two slashes too. */
    private static final Pattern DECORATION = Pattern.compile(
            "(?md)^\\h*+(?:>[\\h>]*+(?:```++\\w{0,12}+$)?|(?:```++|~~~++)(?:[\\w-]{1,12}+(?![\\w+/=]))?|#.*|//(?![\\w+/=]*+$).*)");

    private static final Pattern JSON = Pattern.compile("(?m)^[\\h\\p{Cf}]*+[{\\[]|\\{\\s*+\"");
    /** Also with the quotes and comma that it has when it is copied out of JSON. */
    private static final Pattern LOG_LINE =
            Pattern.compile("(?md)^[\\h\\p{Cf}>]*+[\"']?((?:Program |Log truncated).*)");

    private static final Pattern ENCODED_LINE =
            Pattern.compile("(?m)^[\\h\\p{Cf}\"'`]*+([\\w+/=]++)[\\h\\p{Cf}\"'`,]*+$");
    private static final int MIN_ENCODED_LENGTH = 32;

    /** Takes what is found, in the order of the file. A slot is 0 if the file does not say. */
    public interface Listener {
        /**
         * @param blockTime in Unix seconds; 0 if there is none, and negative if it cannot be read
         * @throws MalformedDataException to have the item reported as damaged
         */
        void transaction(ParsedTransaction transaction, long blockTime);

        /** @param data starts as one of Pump.fun's accounts does */
        void account(@Nullable String address, long slot, byte[] data);
    }

    private final Listener listener;

    public SavedDataReader(Listener listener) {
        this.listener = listener;
    }

    public ReadReport read(byte[] bytes) {
        ReadReport report = new ReadReport();
        if (BareBytes.isData(bytes)) {
            Items items = new Items(listener, report, "");
            items.at(0, () -> BareBytes.read(bytes, items));
            return report;
        }
        String saved = SavedText.decode(bytes);
        String text = DECORATION.matcher(saved).replaceAll("");
        Items items = new Items(listener, report, text);
        Matcher json = JSON.matcher(text);
        Matcher log = LOG_LINE.matcher(text);
        boolean hasJson = json.find();
        if (log.region(0, hasJson ? json.start() : text.length()).find()) {
            items.at(log.start(), () -> items.log(logLines(text)));
        } else if (hasJson) {
            new JsonFile(text, items).read();
        } else if (SavedText.strip(text).isEmpty()) {
            report.skip(SavedText.strip(saved).isEmpty() ? "it is empty" : Items.UNKNOWN, () -> 0);
        } else if (text.contains("{\\\"")) {
            items.at(text.indexOf('{'), () -> items.skip(Items.IN_STRING));
        } else {
            readEncoded(text, items);
        }
        return report;
    }

    private static List<String> logLines(String text) {
        return LOG_LINE.matcher(text)
                .results()
                .map(line -> SavedText.strip(line.group(1)).replaceFirst("[\"'],?$", ""))
                .toList();
    }

    /** One value, perhaps wrapped over lines, or a value on each line. */
    private static void readEncoded(String text, Items items) {
        Matcher line = ENCODED_LINE.matcher(text);
        boolean onePerLine = line.results()
                .skip(1)
                .findFirst()
                .flatMap(second -> ByteEncoding.read(second.group(1), BareBytes::isData))
                .isPresent();
        if (onePerLine) {
            line.reset().results().forEach(each -> items.at(each.start(), () -> readValue(each.group(1), items)));
        } else {
            items.at(0, () -> readValue(SavedText.strip(text).replaceAll("[\\s\"'`]|,$", ""), items));
        }
    }

    private static void readValue(String value, Items items) {
        Optional<byte[]> bytes = value.length() < MIN_ENCODED_LENGTH
                ? Optional.empty()
                : ByteEncoding.read(value, BareBytes::isData).or(() -> ByteEncoding.read(value, any -> true));
        bytes.ifPresentOrElse(found -> BareBytes.read(found, items), () -> items.skip(Items.UNKNOWN));
    }
}
