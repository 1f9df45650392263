package dev.harrier.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrintableTest {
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
