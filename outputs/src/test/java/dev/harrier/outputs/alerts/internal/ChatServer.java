package dev.harrier.outputs.alerts.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.testkit.TestServer;
import dev.harrier.testkit.TestServer.Request;
import dev.harrier.testkit.TestServer.Response;
import dev.harrier.transport.internal.Json;
import java.io.StringReader;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** Telegram and Discord on loopback, with their documented sizes, rates and markup. */
final class ChatServer implements AutoCloseable {
    static final String TOKEN = "123456:hush-hush_TOKEN";

    /** @param live what the app would search for links, mentions and markup: all that is not code */
    record Message(Instant time, String chat, String text, String live) {}

    final TestServer server = new TestServer();
    final List<Message> messages = new CopyOnWriteArrayList<>();
    /** Answers to give before any message is taken. */
    final Queue<Response> faults = new ConcurrentLinkedQueue<>();

    final AtomicInteger violations = new AtomicInteger();
    private final InstantSource clock;

    ChatServer(InstantSource clock) {
        this.clock = clock;
        server.onRequest(request -> !faults.isEmpty()
                ? faults.remove()
                : request.target().equals("/bot" + TOKEN + "/sendMessage") ? telegram(request) : discord(request));
    }

    AlertService service(String kind) {
        return switch (kind) {
            case "chat" -> new Telegram(server.http("/"), TOKEN, "42");
            case "group" -> new Telegram(server.http(""), "bot" + TOKEN, "-42");
            default -> new Discord(server.http("/api/webhooks/1/hush-hush?thread_id=7&wait=false"));
        };
    }

    private Response telegram(Request request) {
        JsonNode body = Json.readOrMissing(request.body());
        String chat = body.path("chat_id").asText();
        if (sentWithin(1) >= 1 || (chat.startsWith("-") && sentWithin(60) >= 20)) {
            return violation(429, "{\"ok\":false,\"parameters\":{\"retry_after\":7}}");
        }
        try {
            Element html = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(
                            new StringReader("<p>" + body.get("text").asText() + "</p>")))
                    .getDocumentElement();
            StringBuilder live = new StringBuilder();
            for (Node part = html.getFirstChild(); part != null; part = part.getNextSibling()) {
                live.append(part.getNodeName().equals("code") ? "" : part.getTextContent());
            }
            if (html.getTextContent().length() > 4_096
                    || !body.path("parse_mode").asText().equals("HTML")
                    || !body.at("/link_preview_options/is_disabled").asBoolean()) {
                return violation(400, "{\"ok\":false}");
            }
            messages.add(new Message(clock.instant(), chat, html.getTextContent(), live.toString()));
            return Response.of(200, "{\"ok\":true,\"result\":{}}");
        } catch (Exception e) {
            return violation(400, "{\"ok\":false,\"description\":\"Bad Request: can't parse entities\"}");
        }
    }

    private Response discord(Request request) {
        JsonNode body = Json.readOrMissing(request.body());
        String text = body.path("content").asText();
        if (sentWithin(2) >= 5 || sentWithin(60) >= 30) {
            return violation(429, "{\"retry_after\":6.5}");
        }
        if (text.length() > 2_000
                || !request.target().equals("/api/webhooks/1/hush-hush?thread_id=7&wait=true")
                || !request.headers().get("User-Agent").startsWith("DiscordBot (")
                || !body.path("allowed_mentions").toString().equals("{\"parse\":[]}")
                || body.path("flags").asInt() != 4) {
            return violation(400, "{\"code\":50035}");
        }
        messages.add(new Message(clock.instant(), "", text, text.replaceAll("`[^`\\\\\n]+`", "")));
        return Response.of(200, "{}");
    }

    private long sentWithin(int seconds) {
        Instant since = clock.instant().minusSeconds(seconds);
        return messages.stream().filter(sent -> sent.time().isAfter(since)).count();
    }

    private Response violation(int status, String body) {
        violations.incrementAndGet();
        return Response.of(status, body);
    }

    String allText() {
        return String.join("\n\n", messages.stream().map(Message::text).toList());
    }

    @Override
    public void close() {
        server.close();
    }
}
