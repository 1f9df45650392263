package dev.harrier.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import org.junit.jupiter.api.Test;

class PrintableTest {
    @Test
    void escapesInJsonWhatItWouldOtherwiseDrop() {
        String text = "é" + Character.toString(0x202e) + "\233" + Character.toString(0xe0041);
        String json = Printable.json(Json.write(TextNode.valueOf(text)));
        assertThat(json).isEqualTo("\"é\\u202e\\u009b\\udb40\\udc41\"");
        assertThat(Json.readOrMissing(json).asText()).isEqualTo(text);
    }

    @Test
    void dropsControlAndDirectionCharacters() {
        String override = Character.toString(0x202e);
        assertThat(Printable.of("a\033[31m\r\nb\t" + override + "c\233\0")).isEqualTo("a[31m b c");
    }

    @Test
    void keepsEmojiWholeAndCutsBetweenCharacters() {
        String astronaut = "👩" + Character.toString(0x200d) + "🚀";
        assertThat(Printable.of(astronaut)).isEqualTo(astronaut);
        assertThat(Printable.of("🚀🚀🚀🚀", 3)).isEqualTo("🚀🚀…");
    }
}
