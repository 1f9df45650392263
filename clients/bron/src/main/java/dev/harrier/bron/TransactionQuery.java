package dev.harrier.bron;

import dev.harrier.bron.internal.ListFilter;
import dev.harrier.bron.internal.Query;

/**
 * Which transactions to list or subscribe to. Immutable, and safe on any thread. Its methods throw
 * {@link IllegalArgumentException} for a name or a value that Bron does not have, since a mistyped one would quietly
 * match nothing, or everything.
 */
public final class TransactionQuery {
    private final Query query;

    private TransactionQuery(Query query) {
        this.query = query;
    }

    /** No filter. */
    public static TransactionQuery all() {
        return new TransactionQuery(Query.NONE);
    }

    /** Only these statuses. */
    public TransactionQuery statuses(String... statuses) {
        return with("transactionStatuses", String.join(",", statuses));
    }

    /** The size of a page, or of a subscription's snapshot. With 0, a subscription has only live changes. */
    public TransactionQuery limit(int limit) {
        return with("limit", Integer.toString(limit));
    }

    /** Any filter of {@code bron tx list}, written as for that command: {@code with("createdAtFrom", "2026-04-01")}. */
    public TransactionQuery with(String name, String value) {
        ListFilter filter =
                ListFilter.named(name).orElseThrow(() -> new IllegalArgumentException("there is no filter " + name));
        if (value.isEmpty()) {
            throw new IllegalArgumentException(name + " needs a value");
        }
        return new TransactionQuery(query.with(name, filter.normalize(value)));
    }

    Query query() {
        return query;
    }
}
