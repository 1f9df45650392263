package dev.harrier.cli.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What users can rely on, as facts about subjects: a subject is a type or a command, and a fact a method or a flag. */
final class Surface {
    /** Starts a fact that is a demand on users: an abstract method. These may go, but none may come. */
    static final String DEMAND = "requires ";

    private final SortedMap<String, SortedSet<String>> facts = new TreeMap<>();
    private final Set<List<String>> implied = new HashSet<>();
    private final Set<List<String>> untyped = new HashSet<>();

    static Surface parse(String text) {
        Surface surface = new Surface();
        String subject = "";
        for (String line : text.lines().toList()) {
            if (line.startsWith(" ")) {
                surface.add(subject, line.strip());
            } else {
                subject = line;
            }
        }
        return surface;
    }

    void add(String subject, String fact) {
        facts.computeIfAbsent(subject, key -> new TreeSet<>()).add(fact);
    }

    /** A fact that holds too, but is not worth storing: an inherited method, or a weaker form of another fact. */
    void imply(String subject, String fact) {
        implied.add(List.of(subject, fact));
    }

    /** A JSON field that was null this time, and so may have any type. */
    void addUntyped(String subject, String field) {
        add(subject, field);
        untyped.add(List.of(subject, field));
    }

    /** Each way in which this would break a program that was written against the other. */
    List<String> breaks(Surface released) {
        List<String> breaks = new ArrayList<>();
        released.facts.forEach((subject, promised) -> {
            SortedSet<String> present = facts.get(subject);
            if (present == null) {
                breaks.add(subject + " is gone");
                return;
            }
            promised.stream()
                    .filter(fact -> !fact.startsWith(DEMAND) && !present.contains(fact))
                    .filter(fact -> !implied.contains(List.of(subject, fact)))
                    .filter(fact -> !untyped.contains(List.of(subject, fact.replaceFirst(": \\w+$", ""))))
                    .forEach(fact -> breaks.add(subject + " has lost: " + fact));
            if (promised.contains(JavaApi.EXTENSIBLE)) {
                present.stream()
                        .filter(fact -> fact.startsWith(DEMAND) && !promised.contains(fact))
                        .forEach(fact -> breaks.add(subject + " newly " + fact));
            }
        });
        return breaks;
    }

    /** Keeps what the other knew of fields that were null here. Only for one that this does not break. */
    Surface withTypesFrom(Surface released) {
        released.facts.forEach((subject, promised) -> promised.stream()
                .filter(fact -> untyped.contains(List.of(subject, fact.replaceFirst(": \\w+$", ""))))
                .forEach(fact -> add(subject, fact)));
        return this;
    }

    /** As {@link #parse} reads it. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        facts.forEach((subject, all) -> {
            text.append(subject).append('\n');
            all.stream()
                    .filter(fact -> all.subSet(fact + ": ", fact + ":!").isEmpty())
                    .forEach(fact -> text.append("  ").append(fact).append('\n'));
        });
        return text.toString();
    }
}
