package dev.harrier.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.transport.internal.Printable;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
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

    /**
     * UTF-8, UTF-16 or UTF-32, without byte-order marks, and with lines that end in LF. No code page is guessed: its
     * characters do no harm in a comment, and {@link #requireDecoded} refuses them in a value.
     */
    public static String text(byte[] bytes) {
        // Marks also turn up inside, where files were joined; a final Ctrl-Z is DOS's.
        return new String(bytes, charset(bytes))
                .replaceAll("(?<!\r)\r++\n|\r", "\n")
                .replaceAll("(?m)^\\x{feff}+|\\x1a\\z", "");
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

    /** Also strips the no-break and zero-width spaces that come along when text is pasted from a web page. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }

    /** By the byte-order mark, or else by where the first character, which is ASCII, has its zeros. */
    private static Charset charset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        }
        return start.matches("(fffe|..00).*") ? UTF_16LE : start.matches("(feff|00).*") ? UTF_16BE : UTF_8;
    }
}
