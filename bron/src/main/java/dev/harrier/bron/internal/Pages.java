package dev.harrier.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.ServiceException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Walks a transaction list by offset. Bron has no cursor, and the list moves while it is read, so each page starts a
 * tenth before the last one's end and repeats are dropped. One thread.
 */
final class Pages {
    private static final int DEFAULT_SIZE = 1_000;
    private static final int MAX_PAGES_WITHOUT_NEWS = 5;

    private final Query query;
    private final Set<String> seen = new HashSet<>();
    private long offset;
    private int pagesWithoutNews;
    private boolean finished;

    Pages(Query query) {
        this.query = query;
        this.offset = query.number("offset", 0);
    }

    Query next() {
        return offset == 0 ? query : query.with("offset", offset);
    }

    /** Takes the answer to {@link #next}, and returns the transactions that no earlier page had. */
    List<JsonNode> read(JsonNode answer) {
        JsonNode page = answer.path("transactions");
        // Taken for an empty page, it would end a list early or pass a gap off as filled.
        if (!answer.isObject() || (answer.hasNonNull("transactions") && !page.isArray())) {
            throw new ServiceException(ServiceException.Kind.REFUSED, "the answer is not a list of transactions");
        }
        List<JsonNode> news = page.valueStream()
                .filter(transaction -> seen.add(
                        transaction.has("transactionId")
                                ? transaction.path("transactionId").asText()
                                : transaction.toString()))
                .toList();
        offset += page.size() - (page.size() + 8) / 10;
        // A short page alone does not end the list: the server may have a lower limit than the one asked for.
        finished = page.isEmpty() || (news.isEmpty() && page.size() < query.number("limit", DEFAULT_SIZE));
        pagesWithoutNews = news.isEmpty() ? pagesWithoutNews + 1 : 0;
        if (!finished && pagesWithoutNews == MAX_PAGES_WITHOUT_NEWS) {
            throw new ServiceException(
                    ServiceException.Kind.REFUSED, "the server sends the same page whatever the offset");
        }
        return news;
    }

    boolean isFinished() {
        return finished;
    }
}
