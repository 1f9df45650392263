package dev.harrier.benchmarks;

import dev.harrier.core.solana.internal.Ed25519Signer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import org.openjdk.jmh.annotations.Benchmark;

/** One Ed25519 signature of a message the size of a buy's. */
public class SignerBenchmark extends JmhDefaults {
    private final byte[] seed = new byte[32];
    private final byte[] message = new byte[719];
    private final Ed25519Signer fastest = Ed25519Signer.fastest(seed);
    private final Ed25519Signer pureJava = new Ed25519Signer.PureJava(seed);
    private final Signature jdk;

    public SignerBenchmark() {
        try {
            jdk = Signature.getInstance("Ed25519", "SunEC");
            jdk.initSign(KeyFactory.getInstance("Ed25519")
                    .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Benchmark
    public byte[] jdk() throws SignatureException {
        jdk.update(message);
        return jdk.sign();
    }

    /** Bouncy Castle again, where the native library does not load. */
    @Benchmark
    public byte[] nativeIfPresent() {
        return fastest.sign(message, 0, message.length);
    }

    @Benchmark
    public byte[] bouncyCastle() {
        return pureJava.sign(message, 0, message.length);
    }
}
