package dev.harrier.cli.settings.internal;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.core.solana.Address;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Addresses as people keep them, in a setting or in the file that it names: with commas or lines between, with labels,
 * as CSV with a header, or as JSON. No fault quotes them: one may be a key.
 */
final class AddressList {
    /** About 90,000 addresses. */
    private static final int MAX_FILE_BYTES = 4 << 20;

    /** A word this long is meant for an address. Shorter ones are labels. */
    private static final Pattern ADDRESS = Pattern.compile("[A-Za-z0-9\\x{fffd}]{25,}");

    /** An address that was cut, or shortened for show, and so is no title. */
    private static final Pattern FRAGMENT = Pattern.compile("[A-Za-z0-9]{16}|[A-Za-z0-9]{3}(\\.{2,3}|…)[A-Za-z0-9]{3}");

    private static final Pattern WALLET_NAME = Pattern.compile(
            "(?i)(?!.*(token|mint|contract|pool|name|label)).*(wallet|addr|pub(lic)?.?key|account|owner|creator|trader).*");

    /** No wallet's, though it may look like one. */
    private static final Pattern COIN_NAME = Pattern.compile("(?i).*(token|mint|contract|pool).*");

    private static final int NO_COLUMN = -1;
    private static final int MAX_LINES_IN_A_CELL = 50;

    private final Set<Address> addresses = new LinkedHashSet<>();

    private AddressList() {}

    /** @throws IllegalArgumentException with what is expected */
    static Set<Address> read(Console console, String text) {
        Path file = file(console, text);
        try {
            return parse(file == null ? text : TextFiles.text(TextFiles.bytes(file, MAX_FILE_BYTES)), file != null);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "expected addresses with commas between, or the path of a file of them: " + e.getMessage());
        }
    }

    static Set<Address> parse(String text, boolean isFile) {
        AddressList list = new AddressList();
        JsonNode json = json(text);
        if (json.isContainerNode()) {
            list.addJson(json, "the JSON");
        } else if (isFile) {
            list.addLines(text.lines().toList());
        } else {
            String[] entries = text.split("[,;\\n]", -1);
            for (int i = 0; i < entries.length; i++) {
                if (!isBlank(entries[i])) {
                    list.add(entries[i], "entry " + (i + 1));
                }
            }
        }
        return list.addresses;
    }

    /** As people paste it. A missing node if it is no JSON. */
    private static JsonNode json(String text) {
        try {
            return Json.WHOLE
                    .withFeatures(
                            JsonReadFeature.ALLOW_JAVA_COMMENTS,
                            JsonReadFeature.ALLOW_YAML_COMMENTS,
                            JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .readTree(text.replaceAll("(?m)^\\h*```\\w*\\h*$", ""));
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    /** Null if the text is a list. */
    private static @Nullable Path file(Console console, String text) {
        try {
            Path file = console.path(text);
            boolean looksLikeList = text.contains(",") || text.matches("\\[.*|[^/.]*\\w{30,}[^/.]*");
            return looksLikeList && !Files.exists(file) ? null : file;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    private void addJson(JsonNode value, String where) {
        if (value.isArray()) {
            for (int i = 0; i < value.size(); i++) {
                addJson(value.get(i), "entry " + (i + 1) + " of the JSON");
            }
        } else if (value.isObject()) {
            addObject(value, where);
        } else {
            add(value.asText(), where);
        }
    }

    /** A wallet with its details, labels by address, addresses by label, or a list under some name. */
    private void addObject(JsonNode object, String where) {
        List<Map.Entry<String, JsonNode>> fields = object.properties().stream()
                .filter(field -> ADDRESS.matcher(field.getValue().toString()).find())
                .filter(field -> !COIN_NAME.matcher(field.getKey()).matches())
                .toList();
        List<Map.Entry<String, JsonNode>> named = fields.stream()
                .filter(field -> WALLET_NAME.matcher(field.getKey()).matches())
                .toList();
        List<String> keys = object.properties().stream().map(Map.Entry::getKey).toList();
        if (!keys.isEmpty() && keys.stream().allMatch(ADDRESS.asMatchPredicate()) && named.isEmpty()) {
            keys.forEach(key -> add(key, where));
        } else if (named.size() == 1) {
            addJson(named.get(0).getValue(), where);
        } else if (fields.size() == 1 || (!fields.isEmpty() && fields.size() == keys.size() && named.isEmpty())) {
            fields.forEach(field -> addJson(field.getValue(), where));
        } else {
            throw new IllegalArgumentException(
                    where + (fields.isEmpty() ? " has no address" : " has several addresses. Keep one, named address"));
        }
    }

    /** Lines without an address may stand above the first that has one. The last of them may name the columns. */
    private void addLines(List<String> lines) {
        String header = "";
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++);
            String where = "line " + next + " of the file";
            for (int more = 0; !header.isEmpty() && endsInOpenCell(line); more++) {
                if (next == lines.size() || more == MAX_LINES_IN_A_CELL) {
                    throw new IllegalArgumentException(where + " opens a quote that is not closed");
                }
                line = String.join(" ", line, lines.get(next++));
            }
            if (isBlank(line) || TextFiles.strip(line).matches("\"?(#|//|```).*")) {
                continue;
            }
            if (addresses.isEmpty() && !FRAGMENT.matcher(line).find()) {
                header = line;
            } else if (!line.equals(header)) { // it comes again where two files were joined
                addRow(line, header, where);
            }
        }
        if (addresses.isEmpty() && !header.isEmpty()) {
            throw new IllegalArgumentException(
                    TextFiles.isDecoded(header) ? "the file has text, and no address in it" : TextFiles.NOT_UTF_8);
        }
    }

    private static boolean endsInOpenCell(String line) {
        int quote = line.lastIndexOf('"');
        return line.chars().filter(c -> c == '"').count() % 2 == 1
                && (quote == 0 || "\t;,|\"".indexOf(line.charAt(quote - 1)) >= 0);
    }

    private void addRow(String line, String header, String where) {
        Matcher separator = Pattern.compile("[\t;,|]").matcher(header);
        if (!separator.find()) {
            add(withoutComment(line), where);
            return;
        }
        List<String> names = cells(header, separator.group().charAt(0));
        List<String> cells = cells(line, separator.group().charAt(0));
        int[] named = IntStream.range(0, names.size())
                .filter(i -> WALLET_NAME.matcher(names.get(i)).matches())
                .toArray();
        int column = named.length == 1 ? named[0] : NO_COLUMN;
        if (column != NO_COLUMN && cells.size() == names.size()) {
            add(withoutComment(cells.get(column)), where);
        } else if (ADDRESS.matcher(withoutComment(line)).results().count() > 1) {
            throw new IllegalArgumentException(where
                    + " has several addresses, and the header does not say which is meant. Name one column wallet");
        } else {
            add(withoutComment(line), where);
        }
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            if (!quoted && line.charAt(i) == separator) {
                cells.add(line.substring(start, i));
                start = i + 1;
            }
        }
        cells.add(line.substring(start));
        return cells;
    }

    /** Before the first address, a # belongs to a label such as "whale #2". */
    private static String withoutComment(String line) {
        Matcher address = ADDRESS.matcher(line);
        int comment = address.find() ? line.indexOf('#', address.end()) : -1;
        return comment < 0 ? line : line.substring(0, comment);
    }

    private static boolean isBlank(String text) {
        return TextFiles.isDecoded(text) && text.codePoints().noneMatch(Character::isLetterOrDigit);
    }

    private void add(String text, String where) {
        List<String> words =
                ADDRESS.matcher(text).results().map(MatchResult::group).toList();
        if (words.isEmpty()) {
            throw new IllegalArgumentException(where + " is not an address: "
                    + (TextFiles.isDecoded(text) ? "one has 32 to 44 letters and digits" : TextFiles.NOT_UTF_8));
        }
        for (String word : words) {
            try {
                addresses.add(Address.of(TextFiles.requireDecoded(word)));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(where + " is not an address: " + e.getMessage());
            }
        }
    }
}
