package dev.harrier.core.solana.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import java.util.Random;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.junit.jupiter.api.Test;

class Ed25519PointsTest {
    @Test
    void agreesWithBouncyCastle() {
        Random random = new Random(1);
        byte[] bytes = new byte[Address.LENGTH];
        for (int i = 0; i < 20_000; i++) {
            random.nextBytes(bytes);
            assertThat(Ed25519Points.isOnCurve(Address.of(bytes)))
                    .isEqualTo(Ed25519.validatePublicKeyPartial(bytes, 0));
        }
    }

    @Test
    void aWalletIsOnTheCurveAndAProgramsAddressIsNot() {
        assertThat(Ed25519Points.isOnCurve(Keypair.generate().address())).isTrue();
        assertThat(Ed25519Points.isOnCurve(Pump.MAYHEM_VAULT)).isFalse();
        assertThat(Ed25519Points.isOnCurve(Address.of("ARu4n5mFdZogZAravu7CcizaojWnS6oqka37gdLT5SZn")))
                .isFalse();
    }

    @Test
    void theMayhemVaultIsItsProgramsAddress() {
        Address program = Address.of("MAyhSmzXzV1pTf7LsNkrNwkWKTo4ougAJ1PPg47MD4e");
        assertThat(ProgramAddress.find(program, "sol-vault").address()).isEqualTo(Pump.MAYHEM_VAULT);
    }
}
