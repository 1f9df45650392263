package dev.harrier.core.solana.internal;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Signs with one key, on any thread. The JDK's own Ed25519 is some fifty times slower than the native one. */
public sealed interface Ed25519Signer {
    int SIGNATURE_LENGTH = 64;

    byte[] sign(byte[] message, int offset, int length);

    public static byte[] publicKey(byte[] seed) {
        byte[] key = new byte[Ed25519.PUBLIC_KEY_SIZE];
        Ed25519.generatePublicKey(seed, 0, key, 0);
        return key;
    }

    /** The native signer where its library loads, and otherwise the pure-Java one. */
    static Ed25519Signer fastest(byte[] seed) {
        try {
            return new Native(seed);
        } catch (GeneralSecurityException | ReflectiveOperationException | LinkageError | RuntimeException absent) {
            return new PureJava(seed);
        }
    }

    /** Bouncy Castle. */
    final class PureJava implements Ed25519Signer {
        private final byte[] seed;
        private final byte[] publicKey;

        public PureJava(byte[] seed) {
            this.seed = seed.clone();
            this.publicKey = publicKey(seed);
        }

        @Override
        public byte[] sign(byte[] message, int offset, int length) {
            byte[] signature = new byte[SIGNATURE_LENGTH];
            Ed25519.sign(seed, 0, publicKey, 0, message, offset, length, signature, 0);
            return signature;
        }
    }

    /** The Amazon Corretto Crypto Provider, which is on the class path only where it has a library. */
    final class Native implements Ed25519Signer {
        private static final String PROVIDER = "com.amazon.corretto.crypto.provider.AmazonCorrettoCryptoProvider";

        private final Signature signature;

        Native(byte[] seed) throws GeneralSecurityException, ReflectiveOperationException {
            Provider provider =
                    (Provider) Class.forName(PROVIDER).getField("INSTANCE").get(null);
            signature = Signature.getInstance("Ed25519", provider);
            signature.initSign(KeyFactory.getInstance("Ed25519")
                    .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed)));
        }

        @Override
        public synchronized byte[] sign(byte[] message, int offset, int length) {
            try {
                signature.update(message, offset, length);
                return signature.sign();
            } catch (SignatureException e) {
                throw new IllegalStateException("native Ed25519 failed", e);
            }
        }
    }
}
