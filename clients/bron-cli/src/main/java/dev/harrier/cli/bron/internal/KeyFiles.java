package dev.harrier.cli.bron.internal;

import dev.harrier.bron.internal.SigningKey;
import dev.harrier.cli.internal.CommandFailure;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.transport.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Private keys on disk. */
final class KeyFiles {
    private static final int MAX_BYTES = 64 << 10;

    private KeyFiles() {}

    static SigningKey read(Path file) {
        String prefix = "cannot use the key file " + file + ": ";
        try {
            if (Files.isSymbolicLink(file)) {
                throw new IOException("it is a symbolic link; name the file itself");
            }
            if (PrivateFiles.POSIX
                    && Files.isRegularFile(file)
                    && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                            .endsWith("------")) {
                throw new IOException("others have access to it; run: chmod 600 " + forShell(file.toString()));
            }
            String jwk = TextFiles.text(TextFiles.bytes(file, MAX_BYTES));
            return parse(prefix, jwk);
        } catch (IOException e) {
            throw CommandFailure.failed(prefix + e.getMessage());
        }
    }

    static SigningKey parse(String errorPrefix, String jwk) {
        return BronErrors.checking(errorPrefix, () -> SigningKey.parse(TextFiles.strip(jwk)));
    }

    static SigningKey generate(Path file) {
        SigningKey key = SigningKey.generate();
        try {
            PrivateFiles.create(file, Json.write(key.privateJwk()) + "\n");
            return key;
        } catch (IOException e) {
            throw CommandFailure.failed("cannot create the key file " + file + ": " + PrivateFiles.describe(e));
        }
    }

    private static String forShell(String path) {
        return path.matches("[\\w/.-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
    }
}
