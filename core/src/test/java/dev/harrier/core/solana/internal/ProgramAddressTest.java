package dev.harrier.core.solana.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import org.junit.jupiter.api.Test;

class ProgramAddressTest {
    @Test
    void aWalletIsOnTheCurveAndAProgramsAddressIsNot() {
        assertThat(ProgramAddress.isOnCurve(Keypair.generate().address())).isTrue();
        assertThat(ProgramAddress.isOnCurve(Pump.MAYHEM_VAULT)).isFalse();
        assertThat(ProgramAddress.isOnCurve(Address.of("ARu4n5mFdZogZAravu7CcizaojWnS6oqka37gdLT5SZn")))
                .isFalse();
    }

    @Test
    void theMayhemVaultIsItsProgramsAddress() {
        Address program = Address.of("MAyhSmzXzV1pTf7LsNkrNwkWKTo4ougAJ1PPg47MD4e");
        assertThat(ProgramAddress.find(program, "sol-vault").address()).isEqualTo(Pump.MAYHEM_VAULT);
    }
}
