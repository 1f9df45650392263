package dev.harrier.bron.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.testkit.BronServer;
import dev.harrier.transport.internal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaginatorTest {
    /** Pages through a list that changes after each request, on a server with a limit of its own. */
    private static List<String> walk(List<String> list, int asked, int serverLimit, Consumer<List<String>> change) {
        Paginator pages = new Paginator(Query.NONE.with("limit", asked));
        List<String> found = new ArrayList<>();
        while (!pages.isFinished()) {
            ObjectNode page = Json.object();
            list.stream()
                    .skip(pages.next().number("offset", 0))
                    .limit(Math.min(asked, serverLimit))
                    .forEach(id ->
                            page.withArrayProperty("transactions").addObject().put("transactionId", id));
            pages.read(page)
                    .forEach(transaction ->
                            found.add(transaction.path("transactionId").asText()));
            change.accept(list);
        }
        return found;
    }

    private static List<String> ids(int count) {
        return new ArrayList<>(IntStream.range(0, count).mapToObj(i -> "tx" + i).toList());
    }

    @ParameterizedTest
    @CsvSource({"''", "[]", "{\"transactions\":7}"})
    void anAnswerThatIsNoListIsNotTakenForTheEnd(String answer) {
        assertThatThrownBy(() -> new Paginator(Query.NONE).read(Json.readOrMissing(answer)))
                .hasMessageContaining("not a list of transactions");
    }

    @ParameterizedTest
    @CsvSource({"0,10,10", "1,1,1", "7,1,1", "7,2,2", "20,10,10", "25,10,10", "25,1000,4", "2500,5000,1000"})
    void findsEachTransactionOnce(int count, int asked, int serverLimit) {
        assertThat(walk(ids(count), asked, serverLimit, list -> {})).isEqualTo(ids(count));
    }

    @Test
    void skipsNothingWhenEarlierEntriesLeaveTheList() {
        assertThat(walk(ids(95), 20, 20, list -> list.subList(0, 2).clear())).isEqualTo(ids(95));
    }

    @Test
    void repeatsNothingWhenEntriesAreAddedInFront() {
        assertThat(walk(ids(95), 20, 20, list -> list.add(0, "new" + list.size())))
                .isEqualTo(ids(95));
    }

    /** Entries have the same time in groups, and the reader's action on each may take it off the list. */
    @ParameterizedTest
    @CsvSource({"1,true,false", "3,true,false", "3,true,true", "3,false,true", "25,false,false", "25,false,true"})
    void inTheOrderOfLastChangeNothingIsSkippedHoweverManyLeave(int sameTime, boolean leave, boolean exclusive) {
        List<JsonNode> list = new ArrayList<>();
        IntStream.range(0, 95)
                .forEach(i -> list.add(BronServer.transaction("tx" + i, "new", 1_000 + 10L * (i / sameTime))));
        Paginator pages = new Paginator(Query.NONE.with("sortBy", "updated").with("sortDirection", "ASC"));
        List<String> found = new ArrayList<>();

        while (!pages.isFinished()) {
            long from = pages.next().number("updatedAtFrom", 0) + (exclusive ? 1 : 0);
            List<JsonNode> page = list.stream()
                    .filter(transaction -> transaction.path("updatedAt").asLong() >= from)
                    .skip(pages.next().number("offset", 0))
                    .limit(10)
                    .toList();
            pages.read(Json.object().set("transactions", Json.array().addAll(page)))
                    .forEach(transaction ->
                            found.add(transaction.path("transactionId").asText()));
            if (leave) {
                list.removeAll(page);
            }
        }

        assertThat(found).isEqualTo(ids(95));
    }

    @Test
    void aServerThatIgnoresTheOffsetIsAnErrorAndNotALoop() {
        Paginator pages = new Paginator(Query.NONE.with("limit", 1));
        JsonNode same = Json.readOrMissing("{\"transactions\":[{\"transactionId\":\"a\"}]}");
        assertThatThrownBy(() -> IntStream.range(0, 10).forEach(i -> pages.read(same)))
                .hasMessageContaining("same page");
    }
}
