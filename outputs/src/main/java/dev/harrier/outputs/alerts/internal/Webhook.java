package dev.harrier.outputs.alerts.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.harrier.sniper.SniperEvent;
import dev.harrier.sniper.event.internal.EventJson;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Reply;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The user's own server, which gets one event a request, signed as Standard Webhooks specifies. */
public final class Webhook extends AlertService {
    private static final String HMAC = "HmacSHA256";

    private final URI url;
    private final SecretKeySpec key;
    private final Redactor redactor;
    private final EventJson json = new EventJson();

    public Webhook(URI url, String secret) {
        this.url = Urls.require(url, "https", "http");
        this.key = new SecretKeySpec(parseSecret(secret), HMAC);
        this.redactor = new Redactor(url, secret.replaceFirst("^whsec_", ""));
    }

    public static byte[] parseSecret(String secret) {
        String base64 = secret.replaceFirst("^whsec_", "");
        try {
            byte[] bytes = Base64.getDecoder().decode(base64);
            if (bytes.length >= 24 && bytes.length <= 64) {
                return bytes;
            }
        } catch (IllegalArgumentException e) {
            // Refused below, in words that quote none of it.
        }
        throw new IllegalArgumentException(
                "expected whsec_ and then 24 to 64 bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)");
    }

    @Override
    public String name() {
        return "webhook";
    }

    @Override
    String remedy() {
        return "Check WEBHOOK_URL, and that the server has the same WEBHOOK_SECRET.";
    }

    @Override
    URI url() {
        return url;
    }

    @Override
    Call post(List<Alert> alerts, long dropped, Instant now) {
        Alert alert = alerts.get(0);
        ObjectNode data = fields(alert.event());
        // A simulation's logs can be far longer than a webhook should be.
        data.remove("logs");
        if (alert.launch() != null) {
            data.put("name", alert.launch().name()).put("symbol", alert.launch().symbol());
        }
        if (alert.eligible() != null && alert.isEntry()) {
            data.setAll(fields(alert.eligible()).retain("marketCapUsd", "reservesUsd", "signals"));
        }
        ObjectNode envelope = Json.object()
                .put("type", data.path("type").asText())
                .put("timestamp", data.path("time").asText())
                .put("paper", !alert.real());
        if (dropped > 0) {
            envelope.put("dropped", dropped);
        }
        String body = Json.write(envelope.set("data", data));
        String id = "msg_" + alert.id();
        String timestamp = Long.toString(now.getEpochSecond());
        return new Call(
                url,
                Map.of(
                        "webhook-id",
                        id,
                        "webhook-timestamp",
                        timestamp,
                        "webhook-signature",
                        sign(id, timestamp, body)),
                body,
                1);
    }

    private ObjectNode fields(SniperEvent event) {
        return (ObjectNode) Json.readOrMissing(json.withoutTransaction(event).toBytes());
    }

    String sign(String id, String timestamp, String body) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(key);
            return "v1,"
                    + Base64.getEncoder()
                            .encodeToString(mac.doFinal((id + "." + timestamp + "." + body).getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has " + HMAC, e);
        }
    }

    /** Any request might set off whatever the server does with an alert. */
    @Override
    Optional<Call> probe() {
        return Optional.empty();
    }

    @Override
    Outcome interpret(Reply reply) {
        if (reply.isSuccess()) {
            return Outcome.accepted(Duration.ZERO, "");
        }
        String finding = reply.failure(redactor).getMessage();
        return reply.status() == 410
                ? Outcome.refused(finding, "The server wants no more. Check WEBHOOK_URL.")
                : new Outcome(Outcome.Kind.RETRY, reply.retryAfter(), finding, reply.status() == 429 ? "" : remedy());
    }
}
