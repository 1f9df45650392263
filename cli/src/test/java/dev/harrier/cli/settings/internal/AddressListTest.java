package dev.harrier.cli.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.internal.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code @1} and {@code @2} stand for two wallets, and {@code @M} for a coin's mint. */
class AddressListTest {
    private static String filled(String text) {
        return text.replace("@1", Pump.GLOBAL.toString())
                .replace("@2", Pump.FEE_CONFIG.toString())
                .replace("@M", Programs.USDC.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@1,@2",
                "# mine\n@1 # not @M\n\n@2\n",
                "@1 whale\nWhale #2: @2",
                "address\n@1\n@2",
                "name,wallet,token\n\"two\nlines\",@1,@M\nb,@2,@M",
                "My wallets\n\nname,wallet,last token\n\"Smith, J\",@1,@M\nB,@2,@M\n,,",
                "Token address;Wallet address\n@M;@1\nToken address;Wallet address\n@M;@2",
                "| Who | Wallet |\n|---|---|\n| a | @1 |\n| b | @2 |",
                "https://solscan.io/account/@1\nhttps://solscan.io/account/@2",
                "[\"@1\", \"@2\"]",
                "[\n'@1',\n'@2',\n]",
                "[{\"trackedWalletAddress\":\"@1\",\"name\":\"a\",\"mint\":\"@M\"},{\"address\":\"@2\"}]",
                "{\"@1\":\"a\",\"@2\":\"b\"}",
                "{\"a\":\"@1\",\"b\":\"@2\"}",
                "{\"version\":1,\"wallets\":[\"@1\",\"@2\"]}"
            })
    void aFileReadsTheSameHoweverItIsKept(String text) {
        assertThat(AddressList.parse(filled(text), true)).containsExactly(Pump.GLOBAL, Pump.FEE_CONFIG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"@1, @2,", "@1 @2", "whale:@1, shark:@2", "[\"@1\",\"@2\"]"})
    void soDoesASetting(String text) {
        assertThat(AddressList.parse(filled(text), false)).containsExactly(Pump.GLOBAL, Pump.FEE_CONFIG);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@1\nwhale",
                "4wTV1YmiEkRvAtNtsSGP\n@2",
                "4wTV...xnjf\n@2",
                "@10 whale",
                "from,to\n@1,@2",
                "name,wallet\na,@1\nb,",
                "only words",
                "[12,34,56]",
                "[{\"name\":\"a\"}]"
            })
    void whatCouldBeMisreadIsRefusedWithoutBeingQuoted(String text) {
        assertThatThrownBy(() -> AddressList.parse(filled(text), true))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("4wTV");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```json\n[\n\"%s\"\n]\n```\n",
                "[\n{\n\"name\": \"a\",\n\"address\": \"%s\",\n\"note\": \"b\",\n},\n]",
                "// mine\n[\n{\n\"name\": \"a\",\n\"address\": \"%s\" # whale\n, \"note\": \"b\"\n}\n]"
            })
    void pastedJsonReadsLikeCleanJson(String form) {
        assertThat(AddressList.parse(form.formatted(Programs.USDC), true)).containsExactly(Programs.USDC);
    }
}
