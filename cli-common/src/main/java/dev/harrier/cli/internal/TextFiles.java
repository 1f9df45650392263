package dev.harrier.cli.internal;

import dev.harrier.core.internal.SavedText;
import dev.harrier.transport.internal.Printable;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads files as people save them. Every file that a user hands us comes through here. */
public final class TextFiles {
    public static final String NOT_UTF_8 = "it has a character that is not UTF-8; save the file as UTF-8";

    private static final char REPLACEMENT = 0xfffd;

    private TextFiles() {}

    /** A path that could not be read, as a message may show it: what was typed in its place may be a key or a URL. */
    public static String shown(String typed) {
        return typed.matches("(?s)[\\w+=-]{21,}|[\\[{].*[,:].*|.*://.*") ? "the file" : Printable.of(typed, 200);
    }

    /** @throws IOException whose message gives the cause in plain words, and not the path, which may be a mistyped secret */
    public static byte[] bytes(Path file, int limit) throws IOException {
        try (InputStream in = open(file)) {
            if (Files.size(file) > limit) {
                throw tooLarge("it is", limit);
            }
            return bytes(in, limit);
        }
    }

    /** @throws IOException as {@link #bytes(Path, int)} does */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw new IOException(reason(e));
        }
    }

    /** Why a file could not be used, without its path. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return Printable.of(
                String.valueOf(e instanceof FileSystemException system ? system.getReason() : e.getMessage()));
    }

    /** Gzip is known by its first bytes, and unpacked within the same limit. */
    public static byte[] bytes(InputStream in, int limit) throws IOException {
        byte[] bytes = upTo(limit, in, "it is");
        if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
            return bytes;
        }
        try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return upTo(limit, unpacked, "unpacked, it is");
        } catch (ZipException | EOFException e) {
            throw new IOException("it is gzip that is damaged or cut off");
        }
    }

    private static byte[] upTo(int limit, InputStream in, String subject) throws IOException {
        try {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw tooLarge(subject, limit);
            }
            return bytes;
        } catch (OutOfMemoryError e) {
            throw new IOException(subject + " too large for Java's heap. The limit is " + size(limit)
                    + "; below that, raise -Xmx in HARRIER_JAVA_OPTS");
        }
    }

    private static IOException tooLarge(String subject, int limit) {
        return new IOException(subject + " larger than " + size(limit));
    }

    private static String size(int bytes) {
        return bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : (bytes >> 10) + " KiB";
    }

    /** See {@link SavedText#decode}. {@link #requireDecoded} refuses in a value what could not be decoded. */
    public static String text(byte[] bytes) {
        return SavedText.decode(bytes);
    }

    /** Whether this part of a file's {@link #text} was read as it was meant. */
    public static boolean isDecoded(String text) {
        return text.indexOf(REPLACEMENT) < 0 && text.indexOf(0) < 0;
    }

    /** @throws IllegalArgumentException unless the value {@link #isDecoded} */
    public static String requireDecoded(String value) {
        if (!isDecoded(value)) {
            throw new IllegalArgumentException(NOT_UTF_8);
        }
        return value;
    }

    /** See {@link SavedText#strip}. */
    public static String strip(String text) {
        return SavedText.strip(text);
    }
}
