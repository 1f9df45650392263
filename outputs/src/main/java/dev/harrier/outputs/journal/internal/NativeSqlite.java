package dev.harrier.outputs.journal.internal;

import dev.harrier.outputs.delivery.internal.OutputException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library. The driver unpacks a copy for each process and deletes it only at an orderly exit, so
 * it gets a folder of its own, which goes as soon as the library is in memory.
 */
final class NativeSqlite {
    private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

    private static boolean loaded;

    private NativeSqlite() {}

    static synchronized void load() throws OutputException {
        if (loaded) {
            return;
        }
        String parent = System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"));
        try {
            Path folder = Files.createTempDirectory(Path.of(parent), "harrier-sqlite");
            try {
                System.setProperty(FOLDER_PROPERTY, folder.toString());
                loaded = SQLiteJDBCLoader.initialize();
            } finally {
                System.setProperty(FOLDER_PROPERTY, parent);
                delete(folder.toFile());
            }
        } catch (Exception | LinkageError e) {
            loaded = false;
        }
        if (!loaded) {
            throw OutputException.fatal("SQLite's library could not be unpacked to " + parent + " and loaded. If that"
                    + " folder is full, read-only or noexec, name another: HARRIER_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
        }
    }

    /** As far as it can: Windows keeps a library that is in use. */
    private static void delete(File folder) {
        for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
            file.delete();
        }
        folder.delete();
    }
}
