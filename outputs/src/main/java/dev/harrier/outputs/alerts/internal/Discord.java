package dev.harrier.outputs.alerts.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.outputs.alerts.internal.Outcome.Kind;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Reply;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Discord channel's webhook. */
public final class Discord extends AlertService {
    private static final AlertText TEXT = new AlertText(Markup.DISCORD, 2_000);
    /** A channel takes 30 messages a minute, which no header tells. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private static final int SUPPRESS_PREVIEWS = 4;
    private static final int FORUM_NEEDS_THREAD = 220_001;
    private static final int UNKNOWN_CHANNEL = 10_003;
    /** Discord may block a client whose name has another form. */
    private static final Map<String, String> HEADERS = Map.of("User-Agent", "DiscordBot (harrier, 1)");

    private final URI webhook;
    private final URI url;
    private final Redactor redactor;

    public Discord(URI given) {
        String[] parts = checkUrl(given).toString().replaceFirst("#.*", "").split("\\?", 2);
        webhook = URI.create(parts[0].replaceFirst("/$", ""));
        // Without wait, Discord answers with success even if it has not saved the message.
        url = URI.create(Stream.concat(
                        Stream.of(parts.length > 1 ? parts[1].split("&") : new String[0])
                                .filter(pair -> !pair.isEmpty() && !pair.startsWith("wait=")),
                        Stream.of("wait=true"))
                .collect(Collectors.joining("&", webhook + "?", "")));
        redactor = new Redactor(url);
    }

    public static URI checkUrl(URI url) {
        if (!Objects.toString(url.getRawPath()).matches(".*/webhooks/[^/]+/[^/]+/?")) {
            throw new IllegalArgumentException(
                    "expected the whole URL that Copy Webhook URL gives: https://discord.com/api/webhooks/ID/TOKEN");
        }
        return Urls.require(url, "https", "http");
    }

    @Override
    public String name() {
        return "Discord";
    }

    @Override
    String remedy() {
        return "Check the network, and DISCORD_WEBHOOK_URL.";
    }

    @Override
    URI url() {
        return url;
    }

    @Override
    Call post(List<Alert> alerts, long dropped, Instant now) {
        AlertText.Merged message = TEXT.merge(alerts, dropped);
        ObjectNode body = Json.object().put("content", message.text()).put("flags", SUPPRESS_PREVIEWS);
        body.putObject("allowed_mentions").putArray("parse");
        return new Call(url, HEADERS, Json.write(body), message.alerts());
    }

    @Override
    Optional<Call> probe() {
        return Optional.of(new Call(webhook, HEADERS, "", 0));
    }

    @Override
    Outcome interpret(Reply reply) {
        JsonNode answer = Json.readOrMissing(reply.body());
        boolean spent = reply.headers().get("X-RateLimit-Remaining", "").equals("0");
        Duration pause = Collections.max(List.of(
                PAUSE,
                reply.retryAfter(),
                seconds(answer.path("retry_after").asText()),
                seconds(spent ? reply.headers().get("X-RateLimit-Reset-After", "") : "")));
        if (reply.isSuccess()) {
            return Outcome.accepted(pause, "the webhook exists");
        }
        String finding = redactor.scrub(
                "HTTP " + reply.status() + " " + answer.path("message").asText());
        int code = answer.path("code").asInt();
        if (code == FORUM_NEEDS_THREAD || code == UNKNOWN_CHANNEL) {
            return Outcome.refused(finding, "End DISCORD_WEBHOOK_URL with ?thread_id= and the id of a thread.");
        }
        return switch (reply.status()) {
            case 401, 403, 404 -> Outcome.refused(finding, "Check DISCORD_WEBHOOK_URL; was the webhook deleted?");
            case 400 -> new Outcome(Kind.REJECTED, pause, finding, "");
            default -> new Outcome(Kind.RETRY, pause, finding, reply.status() == 429 ? "" : remedy());
        };
    }

    private static Duration seconds(String text) {
        return text.matches("\\d{1,9}(\\.\\d+)?")
                ? Duration.ofMillis((long) Math.ceil(Double.parseDouble(text) * 1_000))
                : Duration.ZERO;
    }
}
