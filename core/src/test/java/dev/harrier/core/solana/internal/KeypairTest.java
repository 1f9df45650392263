package dev.harrier.core.solana.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class KeypairTest {
    /** The first test key of RFC 8032: its seed, then its public key. */
    private static final byte[] KEY = HexFormat.of()
            .parseHex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"
                    + "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");

    @Property(seed = "1", tries = 25)
    void bothSignersAgreeWithTheJdks(@ForAll @Size(32) byte[] seed, @ForAll @Size(min = 3, max = 1232) byte[] message)
            throws Exception {
        Signature jdk = Signature.getInstance("Ed25519", "SunEC");
        jdk.initSign(KeyFactory.getInstance("Ed25519")
                .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed)));
        jdk.update(message, 1, message.length - 2);
        assertThat(jdk.sign())
                .isEqualTo(Ed25519Signer.fastest(seed).sign(message, 1, message.length - 2))
                .isEqualTo(new Ed25519Signer.PureJava(seed).sign(message, 1, message.length - 2));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void theNativeSignerIsUsedWhereItHasALibrary() {
        assertThat(Ed25519Signer.fastest(new byte[32])).isInstanceOf(Ed25519Signer.Native.class);
    }

    @Test
    void readsBase58AndByteArraysAndShowsOnlyTheAddress() {
        String array =
                IntStream.range(0, 64).map(i -> KEY[i] & 0xff).boxed().toList().toString();
        for (String text : List.of(Base58.encode(KEY), " " + array + "\n")) {
            assertThat(Keypair.parse(text)).hasToString("Keypair[" + Address.read(KEY, 32) + "]");
        }
    }

    @Test
    void refusesWhatIsNotAKeyWithoutQuotingIt() {
        byte[] mixed = KEY.clone();
        mixed[63]++;
        Map.of(
                        Base58.encode(mixed),
                        "halves do not match",
                        Address.read(KEY, 0).toString(),
                        "64 bytes, not 32",
                        "[1,2,300]",
                        "item 3",
                        "[1,2",
                        "closing ]")
                .forEach((text, cause) -> assertThatThrownBy(() -> Keypair.parse(text))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(cause)
                        .hasMessageNotContaining(text));
    }
}
