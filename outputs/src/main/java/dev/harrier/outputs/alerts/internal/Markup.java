package dev.harrier.outputs.alerts.internal;

import dev.harrier.transport.internal.Printable;

/** How a chat app is told what is bold, what is a link, and what is text that it must leave alone. */
enum Markup {
    TELEGRAM {
        @Override
        String bold(String ours) {
            return "<b>" + ours + "</b>";
        }

        @Override
        String link(String label, String url) {
            return "<a href=\"" + url + "\">" + label + "</a>";
        }

        @Override
        String code(String text) {
            return "<code>" + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</code>";
        }
    },
    DISCORD {
        @Override
        String bold(String ours) {
            return "**" + ours + "**";
        }

        @Override
        String link(String label, String url) {
            return "[" + label + "](" + url + ")";
        }

        @Override
        String code(String text) {
            return "`" + text.replace('`', '\'').replace('\\', '/') + "`";
        }
    };

    abstract String bold(String ours);

    abstract String link(String label, String url);

    /** Nothing in it becomes a link, a mention or markup, and on a phone a tap copies it. */
    abstract String code(String text);

    /** A stranger's or a server's text, on one line, and cut to this many characters. */
    String quote(String text, int limit) {
        String clean = Printable.of(text.replace("\u200d", ""), limit);
        return code(clean.isEmpty() ? "?" : clean);
    }
}
