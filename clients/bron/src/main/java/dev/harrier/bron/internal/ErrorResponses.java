package dev.harrier.bron.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.bron.BronException;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Reply;
import io.netty.handler.codec.http.DefaultHttpHeadersFactory;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.stream.Stream;

/** Reads Bron's errors, which look alike in an HTTP response and in a frame. */
final class ErrorResponses {
    private ErrorResponses() {}

    static BronException of(Reply reply, Redactor redactor) {
        JsonNode body = Json.readOrMissing(reply.text());
        String raw = reply.text().strip();
        String message = first(Stream.of(
                text(body, "message"), text(body, "error"), text(body, "error_description"), raw, reply.reason()));
        String code = first(Stream.of(text(body, "code"), text(body, "error"), reply.reason()));
        String id = first(Stream.concat(
                Stream.of("Correlation-Id", "X-Correlation-Id", "X-Request-Id")
                        .map(name -> reply.headers().get(name, "")),
                Stream.of(text(body, "id"), text(body, "requestId"))));
        return new BronException(
                reply.failure(redactor).kind(),
                redactor.scrub(message),
                reply.retryAfter(),
                reply.status(),
                redactor.scrub(code),
                redactor.scrub(id));
    }

    static BronException ofFrame(int status, JsonNode frameHeaders, JsonNode body, Redactor redactor) {
        HttpHeaders headers =
                DefaultHttpHeadersFactory.headersFactory().withValidation(false).newHeaders();
        frameHeaders
                .properties()
                .forEach(
                        header -> headers.add(header.getKey(), header.getValue().asText()));
        String text = body.isContainerNode() ? Json.write(body) : body.asText("");
        return of(
                new Reply(status, HttpResponseStatus.valueOf(status).reasonPhrase(), headers, text.getBytes(UTF_8)),
                redactor);
    }

    private static String text(JsonNode body, String field) {
        return body.path(field).asText("");
    }

    private static String first(Stream<String> candidates) {
        return candidates.filter(text -> !text.isEmpty()).findFirst().orElse("");
    }
}
