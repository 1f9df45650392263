package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.streams.internal.Helius;
import dev.harrier.transport.internal.Urls;
import java.net.URI;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The settings that name feeds: {@code LASERSTREAM_ENDPOINT}, {@code FEED_<NAME>_URL} and their keys. */
public final class FeedSettings {
    public static final Pattern NAMED = Pattern.compile("FEED_(\\w+)_(URL|TOKEN)");

    /** Reads one setting. An {@link IllegalArgumentException} from the parser is that setting's fault. */
    public interface Reader {
        /** Returns null if the setting is unset or at fault. */
        @Nullable
        Object read(String name, boolean secret, Function<String, Object> parse);
    }

    /** Takes a feed, with the settings to blame if it fails, and returns its URL. */
    public interface Sink {
        URI add(String name, URI url, @Nullable String token, String urlSetting, String keySetting);
    }

    private FeedSettings() {}

    /** Returns whether any feed was given, even a faulty one. */
    public static boolean read(SettingSources sources, @Nullable String heliusKey, Reader reader, Sink feeds) {
        boolean anyGiven = sources.find("LASERSTREAM_ENDPOINT") != null;
        reader.read(
                "LASERSTREAM_ENDPOINT",
                false,
                text -> feeds.add(
                        "laserstream",
                        Parse.url(text, "https", "http", "wss", "ws"),
                        heliusKey,
                        "LASERSTREAM_ENDPOINT",
                        "HELIUS_API_KEY"));
        for (String name : sources.names().stream()
                .map(NAMED::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .distinct()
                .toList()) {
            String urlSetting = "FEED_" + name + "_URL";
            String tokenSetting = "FEED_" + name + "_TOKEN";
            String token = (String) reader.read(tokenSetting, true, Parse::token);
            reader.read(urlSetting, false, text -> {
                URI url = Urls.parse(text, "https", "http", "wss", "ws");
                boolean helius = token == null && heliusKey != null && Helius.owns(url);
                String key = helius
                        ? "HELIUS_API_KEY"
                        : token == null ? tokenSetting + ", or the key in " + urlSetting : tokenSetting;
                return feeds.add(name.toLowerCase(Locale.ROOT), url, helius ? heliusKey : token, urlSetting, key);
            });
            if (sources.find(urlSetting) == null) {
                sources.fault(tokenSetting + " is set, but " + urlSetting + " is not");
            } else {
                anyGiven = true;
            }
        }
        return anyGiven;
    }
}
