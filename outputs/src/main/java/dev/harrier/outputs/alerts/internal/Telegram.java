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
import java.util.Optional;

/** Telegram's Bot API. */
public final class Telegram extends AlertService {
    public static final URI PUBLIC_URL = URI.create("https://api.telegram.org");

    private static final AlertText TEXT = new AlertText(Markup.TELEGRAM, 4_096);
    /** Telegram takes one message a second in a chat, and 20 a minute in a group. */
    private static final Duration CHAT_PAUSE = Duration.ofSeconds(1);

    private static final Duration GROUP_PAUSE = Duration.ofSeconds(3);

    private final String bot;
    private final Redactor redactor;
    private String chatId;

    public Telegram(URI apiUrl, String token, String chatId) {
        String checked = parseToken(token);
        this.bot = checkApiUrl(apiUrl).toString().replaceFirst("/(bot)?/*$", "") + "/bot" + checked;
        this.redactor = new Redactor(URI.create(bot), checked, checked.substring(checked.indexOf(':') + 1));
        this.chatId = parseChatId(chatId);
    }

    /** Also with the {@code bot} that stands before it in a URL. */
    public static String parseToken(String text) {
        String token = text.replaceFirst("^bot", "");
        if (token.length() > 80 || !token.matches("\\d+:[\\w-]+")) {
            throw new IllegalArgumentException("expected the token that BotFather gave: digits, a colon and letters");
        }
        return token;
    }

    public static String parseChatId(String text) {
        String id = text.replaceFirst("^[\\u2013\\u2212]", "-");
        if (!id.matches("-?\\d{1,19}|@\\w{1,64}")) {
            throw new IllegalArgumentException("expected a chat's number, which is negative for a group, or @channel");
        }
        return id;
    }

    public static URI checkApiUrl(URI url) {
        if (url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("expected the server's URL, with nothing after its path");
        }
        return Urls.require(url, "https", "http");
    }

    @Override
    public String name() {
        return "Telegram";
    }

    @Override
    String remedy() {
        return "Check the network, and TELEGRAM_API_URL.";
    }

    @Override
    URI url() {
        return URI.create(bot + "/sendMessage");
    }

    @Override
    Call post(List<Alert> alerts, long dropped, Instant now) {
        AlertText.Merged message = TEXT.merge(alerts, dropped);
        ObjectNode body =
                Json.object().put("chat_id", chatId).put("text", message.text()).put("parse_mode", "HTML");
        body.putObject("link_preview_options").put("is_disabled", true);
        return new Call(url(), Map.of(), Json.write(body), message.alerts());
    }

    @Override
    Optional<Call> probe() {
        return Optional.of(new Call(
                URI.create(bot + "/getChat"), Map.of(), Json.write(Json.object().put("chat_id", chatId)), 0));
    }

    @Override
    Outcome interpret(Reply reply) {
        JsonNode answer = Json.readOrMissing(reply.body());
        Duration pause = Character.isDigit(chatId.charAt(0)) ? CHAT_PAUSE : GROUP_PAUSE;
        if (reply.isSuccess() && answer.path("ok").asBoolean()) {
            return Outcome.accepted(pause, "the bot reaches chat " + chatId);
        }
        String description = answer.path("description").asText();
        String finding = redactor.scrub("HTTP " + reply.status() + " " + description);
        long moved = answer.path("parameters").path("migrate_to_chat_id").asLong();
        if (moved != 0) {
            chatId = Long.toString(moved);
            return new Outcome(Kind.RETRY, pause, finding, "Set TELEGRAM_CHAT_ID to " + moved + ".");
        }
        if (reply.status() == 401 || reply.status() == 404) {
            return Outcome.refused(finding, "Check TELEGRAM_BOT_TOKEN.");
        }
        // A proxy's 403 has no description, and may pass.
        if ((reply.status() == 403 && !description.isEmpty())
                || description.matches("(?i).*((chat|thread) not found|rights).*")) {
            return Outcome.refused(
                    finding, "Check TELEGRAM_CHAT_ID, and write to the bot first, or add it to the group.");
        }
        if (reply.status() == 400) {
            return new Outcome(Kind.REJECTED, pause, finding, "");
        }
        Duration asked =
                Duration.ofSeconds(answer.path("parameters").path("retry_after").asInt());
        return new Outcome(
                Kind.RETRY,
                Collections.max(List.of(asked, reply.retryAfter(), pause)),
                finding,
                reply.status() == 429 ? "" : remedy());
    }
}
