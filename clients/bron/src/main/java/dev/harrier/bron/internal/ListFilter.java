package dev.harrier.bron.internal;

import dev.harrier.transport.internal.Printable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A parameter of the transaction list, which is also a flag of the same name.
 *
 * @param allowed the only values it takes; empty for any
 */
public record ListFilter(String name, Kind kind, List<String> allowed) {
    public enum Kind {
        TEXT,
        LIST,
        TIME,
        COUNT
    }

    public static final List<String> STATUSES = words("""
            new waiting-confirmations waiting-approval approved awaiting-security-policy completed partially-completed
            canceled expired signing-required signing signed broadcasted manual-resolving failed-on-blockchain
            removed-from-blockchain error awaiting-deposit awaiting-conversion awaiting-payout awaiting-defi-execution
            acceptance-required""");

    public static final List<String> TYPES = words("""
            deposit withdrawal multi-withdrawal negative-deposit auto-withdrawal allowance defi defi-message
            address-activation address-creation stake-delegation stake-undelegation stake-claim stake-withdrawal
            stake-take-reward stake-earn-reward swap-lifi intents intent-solver-settlement loyalty-lock loyalty-unlock
            loyalty-collect-rewards canton-reward nft-deposit nft-withdrawal nft-allowance fiat-out fiat-in bridge""");

    public static final List<String> BOOLEANS = List.of("true", "false");

    public static final List<ListFilter> ALL = Stream.of(
                    each("transactionId accountId externalId blockchainTxId toAccountId", Kind.TEXT, List.of()),
                    each("toAddress fromAddress address canSignWithDeviceId", Kind.TEXT, List.of()),
                    each("transactionIds accountIds assetIds", Kind.LIST, List.of()),
                    each("transactionTypes", Kind.LIST, TYPES),
                    each("transactionStatuses transactionStatusNotIn", Kind.LIST, STATUSES),
                    each("accountTypes", Kind.LIST, List.of("vault")),
                    each("createdAtFrom createdAtTo updatedAtFrom updatedAtTo", Kind.TIME, List.of()),
                    each("terminatedAtFrom terminatedAtTo", Kind.TIME, List.of()),
                    each("isTerminated includeEvents includeCurrentSigningRequest", Kind.TEXT, BOOLEANS),
                    each("includeAttestationSignature", Kind.TEXT, BOOLEANS),
                    each("sortBy", Kind.TEXT, List.of("updated", "activity")),
                    each("sortDirection", Kind.TEXT, List.of("ASC", "DESC")),
                    each("limit offset", Kind.COUNT, List.of()))
            .flatMap(List::stream)
            .toList();

    private static List<String> words(String text) {
        return List.of(text.replace('\n', ' ').split(" "));
    }

    private static List<ListFilter> each(String names, Kind kind, List<String> allowed) {
        return words(names).stream()
                .map(name -> new ListFilter(name, kind, allowed))
                .toList();
    }

    public static Optional<ListFilter> named(String name) {
        return ALL.stream().filter(filter -> filter.name.equals(name)).findFirst();
    }

    /**
     * A value as a person gives it, as Bron wants it.
     *
     * @throws IllegalArgumentException with the filter's name and what it takes
     */
    public String normalize(String value) {
        return switch (kind) {
            case TEXT -> checked(value);
            case LIST -> list(value);
            case TIME -> millis(value.strip());
            case COUNT -> {
                if (!value.matches("\\d{1,9}|[1-9]\\d{0,2}([,_]\\d{3}){1,2}")) {
                    throw refusal(value, "a whole number, 0 or more");
                }
                yield Integer.toString(Integer.parseInt(value.replaceAll("[,_]", "")));
            }
        };
    }

    private String checked(String value) {
        return allowed.isEmpty()
                ? value
                : allowed.stream()
                        .filter(value.strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> refusal(value, "one of: " + String.join(", ", allowed)));
    }

    private String list(String value) {
        String list = Arrays.stream(value.split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .map(this::checked)
                .collect(Collectors.joining(","));
        if (list.isEmpty()) {
            throw refusal(value, "values with commas between them");
        }
        return list;
    }

    private String millis(String value) {
        if (value.matches("\\d{1,18}")) {
            return value;
        }
        try {
            String time = value.contains(":") ? value : value + "T00:00:00";
            TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(time, OffsetDateTime::from, LocalDateTime::from);
            Instant instant =
                    parsed instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(parsed);
            return Long.toString(instant.toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw refusal(value, "2026-04-01, 2026-04-01T12:00:00 (UTC), RFC 3339 or epoch milliseconds");
        }
    }

    private IllegalArgumentException refusal(String value, String expected) {
        return new IllegalArgumentException(
                name + ": \"" + Printable.of(value, 40) + "\" is not valid; expected " + expected);
    }
}
