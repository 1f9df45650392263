package dev.harrier.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code .env} file: {@code NAME=value} lines, with {@code export}, quotes, comments and {@code ${NAME}}.
 *
 * @param faults lines that could not be read, by number only, since they may hold a secret
 */
public record DotEnv(Map<String, String> values, List<String> faults, List<String> notices) {
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?:export\\h+)?([A-Za-z_][\\w.-]*)\\h*=(.*)", Pattern.DOTALL);
    /** Inside a value, as when a line is added to a file that did not end in a newline. */
    private static final Pattern SECRET_ASSIGNMENT =
            Pattern.compile("[A-Z]_(API_KEY|KEYPAIR|TOKEN|SECRET)=|WEBHOOK_URL=");

    private static final Pattern COMMENT = Pattern.compile("\\h#");
    /** Such as a hashtag or a password, which a shell would take for the value. */
    private static final Pattern STARTS_AS_COMMENT = Pattern.compile("#\\S");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}|\\$([A-Za-z_]\\w*)");
    /** Values can name each other, and so double with each line. */
    private static final int MAX_EXPANSION = 4 << 10;

    private static final String OPENING_QUOTES = "\"'“‘";
    private static final String CLOSING_QUOTES = "\"'”’";

    public static DotEnv parse(String text, Map<String, String> environment) {
        DotEnv file = new DotEnv(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = TextFiles.strip(lines.get(i));
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            int number = i + 1;
            Matcher assignment = ASSIGNMENT.matcher(line);
            if (!assignment.matches()) {
                file.faults.add("line " + number + ": expected NAME=value");
                continue;
            }
            if (STARTS_AS_COMMENT.matcher(assignment.group(2)).lookingAt()) {
                file.notices.add(assignment.group(1) + " is empty, since # starts a comment. If line " + number
                        + " is meant as a value, put quotes around it");
            }
            StringBuilder value = new StringBuilder(assignment.group(2));
            // A key's byte array may run over several lines.
            if (value.toString().matches("\\h*[\"']?\\[[^]]*")) {
                while (!lines.get(i).contains("]")
                        && i + 1 < lines.size()
                        && !lines.get(i + 1).contains("=")) {
                    value.append(lines.get(++i));
                }
            }
            try {
                file.put(assignment.group(1), file.read(value.toString(), environment), number);
            } catch (IllegalArgumentException e) {
                file.faults.add("line " + number + ": " + e.getMessage());
            }
        }
        return file;
    }

    private void put(String name, String value, int line) {
        if (!value.isEmpty() && !value.equals(Objects.requireNonNullElse(values.put(name, value), value))) {
            notices.add(name + " is set more than once; line " + line + " counts");
        }
    }

    private String read(String raw, Map<String, String> environment) {
        String value = TextFiles.strip(raw);
        int quote = value.isEmpty() ? -1 : OPENING_QUOTES.indexOf(value.charAt(0));
        if (quote < 0) {
            String bare = value.startsWith("#") ? "" : TextFiles.strip(COMMENT.split(value, 2)[0]);
            if (!bare.contains("?") && SECRET_ASSIGNMENT.matcher(bare).find()) {
                throw new IllegalArgumentException("two settings have run together; put each on a line of its own");
            }
            return expand(bare, environment);
        }
        boolean literal = quote % 2 == 1;
        int end = value.indexOf(CLOSING_QUOTES.charAt(quote), 1);
        while (!literal && end > 0 && value.charAt(end - 1) == '\\') {
            end = value.indexOf(CLOSING_QUOTES.charAt(quote), end + 1);
        }
        if (end < 0) {
            throw new IllegalArgumentException("a quote is not closed");
        }
        String rest = TextFiles.strip(value.substring(end + 1));
        if (!rest.isEmpty() && !rest.startsWith("#")) {
            throw new IllegalArgumentException(
                    "there is text after the closing quote; put one pair of quotes around the whole value, or none");
        }
        String inside = TextFiles.strip(value.substring(1, end));
        return literal ? inside : expand(inside.replace("\\\"", "\""), environment);
    }

    /** A bare {@code $word} that names nothing is taken for part of a password, and stays. */
    private String expand(String value, Map<String, String> environment) {
        int[] inserted = {0};
        return VARIABLE.matcher(value).replaceAll(variable -> {
            boolean braced = variable.group(1) != null;
            String name = variable.group(braced ? 1 : 2);
            String known = environment.getOrDefault(name, "").isEmpty() ? values.get(name) : environment.get(name);
            if (known == null && braced) {
                throw new IllegalArgumentException("${" + name + "} is not set, above this line or in the environment");
            }
            inserted[0] += known == null ? 0 : known.length();
            if (inserted[0] > MAX_EXPANSION) {
                throw new IllegalArgumentException("its variables come to more than " + (MAX_EXPANSION >> 10) + " KiB");
            }
            return Matcher.quoteReplacement(known == null ? variable.group() : known);
        });
    }
}
