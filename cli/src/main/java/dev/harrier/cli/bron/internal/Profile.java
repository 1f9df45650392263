package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.Rest;
import dev.harrier.transport.internal.Redactor;

/** One entry of the config file, or the settings in effect. What is unset is empty. */
record Profile(String workspace, String baseUrl, String keyFile, String proxy) {
    static final String WORKSPACE = "workspace";
    static final String BASE_URL = "base_url";
    static final String KEY_FILE = "key_file";
    static final String PROXY = "proxy";
    static final Profile EMPTY = new Profile("", "", "", "");

    String baseUrlOrDefault() {
        return baseUrl.isEmpty() ? Rest.DEFAULT_BASE_URL : baseUrl;
    }

    /** A URL with its password masked, even if it is too malformed to parse. */
    static String masked(String url) {
        return url.replaceFirst("(?s)^(\\w+://)?+([^:@]*:)?.*@", "$1$2" + Redactor.MASK + "@");
    }

    @Override
    public String toString() {
        return "Profile[" + workspace + "]";
    }
}
