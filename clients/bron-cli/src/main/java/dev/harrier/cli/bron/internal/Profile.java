package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.RestClient;
import dev.harrier.transport.internal.Redactor;
import dev.harrier.transport.internal.Urls;
import java.util.Optional;

/** One entry of the config file, or the settings in effect. What is unset is empty. */
record Profile(String workspace, String baseUrl, String keyFile, String proxy) {
    static final String WORKSPACE = "workspace";
    static final String BASE_URL = "base_url";
    static final String KEY_FILE = "key_file";
    static final String PROXY = "proxy";
    static final Profile EMPTY = new Profile("", "", "", "");

    String baseUrlOrDefault() {
        return baseUrl.isEmpty() ? RestClient.DEFAULT_BASE_URL : baseUrl;
    }

    /** A URL without its secrets. In one that cannot be parsed, nobody can tell where they are. */
    static String masked(String url) {
        try {
            return url.isEmpty() ? "" : Redactor.url(Urls.parse(url, "https", "http", "socks5", "socks5h"));
        } catch (IllegalArgumentException e) {
            return "(invalid)";
        }
    }

    /** The field that one of its spellings stands for. */
    static Optional<String> field(String key) {
        return Optional.ofNullable(
                switch (key) {
                    case "workspace", "workspaceId", "workspace_id" -> WORKSPACE;
                    case "keyFile", "key_file", "key-file" -> KEY_FILE;
                    case "baseUrl", "base_url", "baseURL", "base-url" -> BASE_URL;
                    case "proxy", "http_proxy", "https_proxy" -> PROXY;
                    default -> null;
                });
    }

    @Override
    public String toString() {
        return "Profile[" + workspace + "]";
    }
}
