package dev.harrier.outputs.journal.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.harrier.outputs.delivery.internal.OutputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** Opens a journal, makes sure that it is one of ours, and puts SQLite's failures into words. */
record JournalFile(Path path) {
    private static final int VERSION = 1;
    private static final int APPLICATION_ID = 0x48415252;
    private static final int SMALLEST_DATABASE = 512;
    /** A writer that gives up tries again by itself. */
    private static final int WRITER_WAITS_MILLIS = 1_000;

    /** A reader gets one try, and a writer that creates or closes the file locks it for as long as the disk takes. */
    private static final int READER_WAITS_MILLIS = 10_000;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** A time as it is stored, which sorts as text. */
    static String text(Instant time) {
        return TIME.format(time);
    }

    static PreparedStatement prepare(Connection database, String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = database.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    /** Returns the number of rows changed. */
    static int update(Connection database, String sql, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(database, sql, values)) {
            return statement.executeUpdate();
        }
    }

    /** A connection that changes nothing, or null if nothing has been written yet. */
    @Nullable
    Connection read() throws OutputException {
        NativeSqlite.load();
        long size = path.toFile().length();
        if (Files.notExists(path) || (size == 0 && Files.isRegularFile(path))) {
            return null;
        }
        if (!Files.isReadable(path)) {
            throw OutputException.fatal(path + " cannot be reached. Check its folders and their permissions.");
        }
        if (size < SMALLEST_DATABASE || !Files.isRegularFile(path)) {
            throw foreign();
        }
        // A connection that could write folds a log that was left behind into the file. One that cannot leaves a log.
        boolean hasWal = Files.exists(Path.of(path + "-wal"));
        boolean immutable = !hasWal && !Files.isWritable(folder());
        SQLiteConfig config = config(READER_WAITS_MILLIS);
        config.setReadOnly(hasWal || immutable);
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        Connection database = null;
        boolean hasTables = false;
        try {
            database = config.createConnection(url() + (immutable ? "?immutable=1" : ""));
            hasTables = hasTables(database);
            return hasTables ? database : null;
        } catch (SQLException e) {
            throw explain(e);
        } finally {
            if (!hasTables) {
                close(database);
            }
        }
    }

    /** Reads all of it, so that nothing is ever written to a damaged one. */
    void check() throws OutputException {
        try (Connection database = read()) {
            if (database != null) {
                try (PreparedStatement check = prepare(database, "PRAGMA quick_check(1)");
                        ResultSet result = check.executeQuery()) {
                    if (!result.next() || !result.getString(1).equals("ok")) {
                        throw damaged();
                    }
                }
            }
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    /** Creates it if need be. Only after a {@link #check}. */
    Connection write() throws OutputException, SQLException {
        createFolder();
        SQLiteConfig config = config(WRITER_WAITS_MILLIS);
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
        config.setJournalSizeLimit(8 << 20);
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        Connection database = config.createConnection(url());
        try (Statement statement = database.createStatement()) {
            database.setAutoCommit(false); // another sniper may be creating it too
            if (!hasTables(database)) {
                statement.executeUpdate(schema());
            }
            database.setAutoCommit(true);
            return database;
        } catch (SQLException | OutputException e) {
            close(database);
            throw e;
        }
    }

    /** Rolls back what was not committed. */
    static void close(@Nullable Connection database) {
        try {
            if (database != null) {
                database.close();
            }
        } catch (SQLException nothingCommittedIsLost) {
            // The next connection picks up the log.
        }
    }

    OutputException explain(SQLException failure) {
        SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xff);
        return switch (code) {
            case SQLITE_NOTADB -> foreign();
            case SQLITE_CORRUPT, SQLITE_ERROR -> damaged(); // the second: a table is missing
            case SQLITE_FULL -> OutputException.retryable("the disk that holds " + path + " is full.");
            case SQLITE_BUSY, SQLITE_LOCKED -> OutputException.retryable("another program has locked " + path + ".");
            case SQLITE_IOERR ->
                OutputException.retryable(path + " cannot be read or written. Is its disk full, or over a quota?");
            case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_PERM ->
                OutputException.retryable(path + " cannot be opened for writing. Check its permissions and its disk.");
            default -> OutputException.retryable(path + " cannot be used: " + code.message + ".");
        };
    }

    OutputException damaged() {
        return untouched("is corrupt", "Move it away, with its -wal file, to start a new one.");
    }

    private OutputException foreign() {
        return untouched("is corrupt, or is not a Harrier journal", "Move it away, or set JOURNAL to another file.");
    }

    private OutputException untouched(String fault, String remedy) {
        return OutputException.fatal(path + " " + fault + ", and is left untouched. " + remedy);
    }

    /** @throws OutputException if they are not tables that this release knows */
    private boolean hasTables(Connection database) throws SQLException, OutputException {
        try (PreparedStatement query = prepare(
                        database,
                        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)"
                                + " FROM pragma_application_id, pragma_user_version");
                ResultSet row = query.executeQuery()) {
            row.next();
            int version = row.getInt(2);
            if (row.getInt(1) == 0 && version == 0 && row.getInt(3) == 0) {
                return false;
            }
            if (row.getInt(1) != APPLICATION_ID || version < 1) {
                throw foreign();
            }
            if (version > VERSION) {
                throw untouched(
                        "is from a newer Harrier (journal version " + version + "; this one knows " + VERSION + ")",
                        "Upgrade, or set JOURNAL to another file.");
            }
            return true;
        }
    }

    private void createFolder() throws OutputException {
        try {
            if (Files.isDirectory(folder())) {
                return;
            }
            if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createDirectories(
                        folder(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            } else {
                Files.createDirectories(folder());
            }
        } catch (IOException e) {
            throw OutputException.retryable(
                    "the folder " + folder() + " cannot be made. Check its permissions and its disk.");
        }
    }

    private Path folder() {
        return Objects.requireNonNullElse(path.toAbsolutePath().getParent(), path);
    }

    /** As a URI, so that no character of the name means anything to the driver. */
    private String url() {
        return "jdbc:sqlite:" + path.toUri().toASCIIString();
    }

    private static SQLiteConfig config(int busyMillis) {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(busyMillis);
        config.setGetGeneratedKeys(false);
        return config;
    }

    private static String schema() {
        try (InputStream in = requireNonNull(JournalFile.class.getResourceAsStream("schema.sql"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
