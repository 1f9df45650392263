package dev.harrier.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.transport.internal.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads files as people save them. Every file that a user hands us comes through here. */
public final class TextFiles {
    private TextFiles() {}

    /** @throws IOException whose message gives the cause in plain words, and not the path, which may be a mistyped secret */
    public static byte[] bytes(Path file, int limit) throws IOException {
        try (InputStream in = open(file)) {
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

    public static byte[] bytes(InputStream in, int limit) throws IOException {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length > limit) {
            throw new IOException(
                    "it is larger than " + (limit >= 1 << 20 ? (limit >> 20) + " MiB" : (limit >> 10) + " KiB"));
        }
        return bytes;
    }

    /** UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252; without byte-order marks, and with lines that end in LF. */
    public static String text(byte[] bytes) {
        String text;
        try {
            text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        // Marks also turn up inside, where files were joined; a final Ctrl-Z is DOS's.
        return text.replaceAll("\r+\n|\r", "\n").replaceAll("(?m)^\\x{feff}+|\\x1a\\z", "");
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
