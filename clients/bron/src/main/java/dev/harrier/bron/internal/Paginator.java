package dev.harrier.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.ServiceException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Walks a transaction list. Bron has no cursor, and the list moves while it is read. In the order of last change, each
 * page is asked for from the time where the last one ended, which holds however many entries leave. In any other order,
 * each page starts a tenth before the last one's end. Repeats are dropped. One thread.
 */
public final class Paginator {
    /** The most transactions that one list may hold, and that a walk remembers. */
    static final int MAX_LISTED = 250_000;

    private static final int DEFAULT_SIZE = 1_000;
    private static final int MAX_PAGES_WITHOUT_PROGRESS = 5;

    private final Set<String> seen = new LinkedHashSet<>();
    private Query query;
    private int pagesWithoutProgress;
    private boolean finished;

    Paginator(Query query) {
        this.query = query;
    }

    /** @throws ServiceException if it is not a list, which must not pass for an empty one */
    public static List<JsonNode> transactions(JsonNode answer) {
        JsonNode page = answer.path("transactions");
        if (!answer.isObject() || (answer.hasNonNull("transactions") && !page.isArray())) {
            throw new ServiceException(ServiceException.Kind.REFUSED, "the answer is not a list of transactions");
        }
        return page.valueStream().toList();
    }

    Query next() {
        return query;
    }

    /** Takes the answer to {@link #next}, and returns the transactions that no earlier page had. */
    List<JsonNode> read(JsonNode answer) {
        List<JsonNode> page = transactions(answer);
        List<JsonNode> news = page.stream().filter(this::isNew).toList();
        boolean byTime = advanceByTime(page);
        if (!byTime) {
            query = query.with("offset", query.number("offset", 0) + page.size() - (page.size() + 8) / 10);
        }
        pagesWithoutProgress = byTime || !news.isEmpty() ? 0 : pagesWithoutProgress + 1;
        // A short page alone does not end the list: the server may have a lower limit than the one asked for.
        finished = page.isEmpty() || (pagesWithoutProgress > 0 && page.size() < query.number("limit", DEFAULT_SIZE));
        if (!finished && pagesWithoutProgress == MAX_PAGES_WITHOUT_PROGRESS) {
            throw new ServiceException(
                    ServiceException.Kind.REFUSED, "the server sends the same page whatever the offset");
        }
        return news;
    }

    boolean isFinished() {
        return finished;
    }

    private boolean isNew(JsonNode transaction) {
        boolean added = seen.add(
                transaction.has("transactionId")
                        ? transaction.path("transactionId").asText()
                        : transaction.toString());
        if (seen.size() > MAX_LISTED) {
            seen.remove(seen.iterator().next());
        }
        return added;
    }

    /** Only if the page itself shows the order, since Bron does not say what exactly it sorts on. */
    private boolean advanceByTime(List<JsonNode> page) {
        if (page.isEmpty() || !query.has("sortBy", "updated") || !query.has("sortDirection", "ASC")) {
            return false;
        }
        long last = query.number("updatedAtFrom", 0);
        for (JsonNode transaction : page) {
            if (updatedAt(transaction) < last) {
                return false;
            }
            last = updatedAt(transaction);
        }
        long from = last - 1; // the bound may be exclusive, and the next entry may have the same time
        if (from <= updatedAt(page.get(0))) {
            return false;
        }
        query = query.with("updatedAtFrom", from).with("offset", "");
        return true;
    }

    private static long updatedAt(JsonNode transaction) {
        return JsonFields.whole(transaction.path("updatedAt")).orElse(Long.MIN_VALUE);
    }
}
