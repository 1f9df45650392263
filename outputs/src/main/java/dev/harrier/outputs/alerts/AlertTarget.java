package dev.harrier.outputs.alerts;

import dev.harrier.outputs.alerts.internal.AlertService;
import dev.harrier.outputs.alerts.internal.Discord;
import dev.harrier.outputs.alerts.internal.Telegram;
import dev.harrier.outputs.alerts.internal.Webhook;
import java.net.URI;
import java.util.function.Supplier;

/**
 * Where alerts go. Immutable, and safe on any thread. A bad value gets an {@link IllegalArgumentException}, which does not
 * quote it.
 */
public final class AlertTarget {
    private final Supplier<AlertService> service;
    private final String name;

    private AlertTarget(Supplier<AlertService> service) {
        this.service = service;
        this.name = service.get().name();
    }

    /** @param chatId a number, which is negative for a group, or {@code @channel} */
    public static AlertTarget telegram(String botToken, String chatId) {
        return telegram(botToken, chatId, Telegram.PUBLIC_URL);
    }

    /** Through a Bot API server of your own. */
    public static AlertTarget telegram(String botToken, String chatId, URI apiUrl) {
        return new AlertTarget(() -> new Telegram(apiUrl, botToken, chatId));
    }

    /** The channel that this webhook posts to. */
    public static AlertTarget discord(URI webhookUrl) {
        return new AlertTarget(() -> new Discord(webhookUrl));
    }

    /**
     * A server of yours, which gets each event as JSON, signed as Standard Webhooks specifies.
     *
     * @param secret {@code whsec_} and then 24 to 64 bytes in base64
     */
    public static AlertTarget webhook(URI url, String secret) {
        return new AlertTarget(() -> new Webhook(url, secret));
    }

    AlertService newService() {
        return service.get();
    }

    /** The service's name, and no secret. */
    @Override
    public String toString() {
        return name;
    }
}
