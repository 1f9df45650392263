package dev.harrier.transport.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.transport.ServiceException;
import dev.harrier.transport.ServiceException.Kind;
import io.netty.buffer.ByteBufUtil;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;

/** An HTTP response, whatever its status. */
public record Reply(int status, String reason, HttpHeaders headers, byte[] body) {
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    static Reply of(FullHttpResponse response) {
        return new Reply(
                response.status().code(),
                response.status().reasonPhrase(),
                response.headers(),
                ByteBufUtil.getBytes(response.content()));
    }

    public boolean isSuccess() {
        return status / 100 == 2;
    }

    public String text() {
        return new String(body, UTF_8);
    }

    /** What this status means when it is not the one hoped for, with the start of the body unless that is a web page. */
    public ServiceException failure(Redactor redactor) {
        Kind kind = switch (status) {
            case 401, 403 -> Kind.CREDENTIALS;
            case 429 -> Kind.RATE_LIMITED;
            default -> status >= 500 || status == 408 ? Kind.UNAVAILABLE : Kind.REFUSED;
        };
        String words = Printable.of(redactor.scrub(text()), 200);
        String detail = words.isEmpty() || words.startsWith("<") ? "" : ": " + words;
        return new ServiceException(
                kind, ("HTTP " + status + " " + redactor.scrub(reason)).strip() + detail, retryAfter());
    }

    /** {@code Retry-After}, given in seconds or as a date; zero if it is absent or unreadable. */
    public Duration retryAfter() {
        String value = headers.get(HttpHeaderNames.RETRY_AFTER, "").strip();
        Duration wait = Duration.ZERO;
        if (value.matches("\\d{1,9}(\\.\\d+)?")) {
            wait = Duration.ofMillis((long) (Double.parseDouble(value) * 1000));
        } else if (DateFormatter.parseHttpDate(value) != null) {
            wait = Duration.between(
                    Instant.now(), DateFormatter.parseHttpDate(value).toInstant());
        }
        return wait.isNegative() ? Duration.ZERO : wait.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : wait;
    }
}
