package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Parse;
import dev.harrier.outputs.alerts.internal.AlertEvents;
import dev.harrier.outputs.alerts.internal.AlertService;
import dev.harrier.outputs.alerts.internal.Discord;
import dev.harrier.outputs.alerts.internal.Telegram;
import dev.harrier.outputs.alerts.internal.Webhook;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Where alerts go, and of which events. */
record AlertSettings(List<AlertService> services, AlertEvents events) {
    static AlertSettings read(SettingReader reader) {
        List<AlertService> services = new ArrayList<>();
        String token = reader.read(Setting.TELEGRAM_BOT_TOKEN, Telegram::parseToken);
        String chatId = reader.read(Setting.TELEGRAM_CHAT_ID, Telegram::parseChatId);
        URI apiUrl = reader.read(Setting.TELEGRAM_API_URL, text -> Telegram.checkApiUrl(url(text)));
        requireBoth(reader, Setting.TELEGRAM_BOT_TOKEN, Setting.TELEGRAM_CHAT_ID);
        if (token != null && chatId != null && apiUrl != null) {
            services.add(new Telegram(apiUrl, token, chatId));
        }
        reader.read(Setting.DISCORD_WEBHOOK_URL, text -> new Discord(url(text)), services::add);

        URI webhook = reader.read(Setting.WEBHOOK_URL, AlertSettings::url);
        String secret = reader.read(Setting.WEBHOOK_SECRET, text -> text, Webhook::parseSecret);
        requireBoth(reader, Setting.WEBHOOK_URL, Setting.WEBHOOK_SECRET);
        if (webhook != null && secret != null) {
            services.add(new Webhook(webhook, secret));
        }
        AlertEvents events = reader.read(Setting.ALERT_EVENTS, AlertEvents::parse);
        return new AlertSettings(List.copyOf(services), Objects.requireNonNullElse(events, AlertEvents.DEFAULT));
    }

    private static URI url(String text) {
        return Parse.url(text, "https", "http");
    }

    /** Only a warning, since other programs use these names too, and may share the environment. */
    private static void requireBoth(SettingReader reader, Setting first, Setting second) {
        boolean hasFirst = reader.sources().find(first.names()) != null;
        if (hasFirst != (reader.sources().find(second.names()) != null)) {
            reader.sources()
                    .notice((hasFirst ? first : second) + " sends no alerts without " + (hasFirst ? second : first));
        }
    }
}
