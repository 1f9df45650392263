package dev.harrier.sniper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.sniper.strategy.internal.NamePattern;
import dev.harrier.sniper.strategy.internal.SettingFilter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamePatternTest {
    private static String regex(String typed) {
        return ((SettingFilter) Filters.excludeName(typed)).value();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            llama, comet         => llama|comet
            llama | comet        => llama|comet
            llama;comet;         => llama|comet
            llama|               => llama
            |llama,,             => llama
            $LLAMA               => LLAMA
            $LLAMA $COMET        => LLAMA|COMET
            ["llama", "comet"]   => llama|comet
            baby doge, 1,000x    => baby doge|1,000x
            猫，狗                => 猫|狗
            pepe\u0301           => pepe\u0301|pep\u00e9
            A$AP, $100           => A\\$AP|\\$100
            """)
    void aListMeansAnyOfItsWords(String typed, String regex) {
        assertThat(regex(typed)).isEqualTo(regex);
        assertThat(NamePattern.parse(typed).warning()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "^x{2,3}$",
                "rug|scam",
                "7$",
                "^$",
                "\\$LLAMA",
                "[a,b]",
                "\\d+,\\d+",
                "d.g",
                "baby\\sdoge",
                "[$^]x",
                "^(?!.*rug)",
                "dog$|^cat",
                "\\p{IsHan}"
            })
    void aRealPatternStaysAsItIs(String typed) {
        assertThat(regex(typed)).isEqualTo(typed);
        assertThat(NamePattern.parse(typed).warning()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            .*                                           => every coin
            ^llama|                                      => every coin
            (llama)?                                     => every coin
            |                                            => every coin
            ^$LLAMA                                      => match nothing
            dog^                                         => match nothing
            CwzoQNR8nufgMkZw5xpnDE3wqhAhogUnq1CbWoNXpump => match nothing
            ^dog, cat                                    => commas and spaces
            (dog | cat)                                  => commas and spaces
            /dog|cat/i                                   => slashes
            llama comet                                  => one phrase
            """)
    void whatCannotBeMeantGetsAWarning(String typed, String warning) {
        assertThat(NamePattern.parse(typed).warning()).get().asString().contains(warning);
    }
}
