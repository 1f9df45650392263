package dev.harrier.streams.saved.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.luben.zstd.ZstdInputStream;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.MalformedDataException;
import dev.harrier.streams.rpc.internal.AccountJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which tools write bytes as text. A text can be valid in several, so its meaning has to settle which. */
enum ByteEncoding {
    BASE58("[1-9A-HJ-NP-Za-km-z]{0,16384}", 1),
    HEX("\\p{XDigit}*", 2),
    BASE64("[A-Za-z0-9+/]*={0,2}", 4);

    /** Solana's limit on an account. */
    private static final int MAX_UNPACKED_BYTES = 10 << 20;

    private final Pattern alphabet;
    private final int groupLength;

    ByteEncoding(String alphabet, int groupLength) {
        this.alphabet = Pattern.compile(alphabet);
        this.groupLength = groupLength;
    }

    private boolean fits(String text) {
        return text.length() % groupLength == 0 && alphabet.matcher(text).matches();
    }

    /** The one in which all of these are valid; base58 if there is none, so that its error names the fault. */
    static ByteEncoding of(List<String> texts) {
        return Stream.of(values())
                .filter(encoding -> texts.stream().allMatch(encoding::fits))
                .findFirst()
                .orElse(BASE58);
    }

    /** The first reading of a value that makes the sense that is wanted. */
    static Optional<byte[]> read(JsonNode value, Predicate<byte[]> wanted) {
        return value.isTextual()
                ? read(value.asText(), wanted)
                : Optional.of(BASE58.decode(value)).filter(wanted);
    }

    static Optional<byte[]> read(String text, Predicate<byte[]> wanted) {
        String padded = text + "===".substring(0, text.length() % 4 == 1 ? 0 : -text.length() & 3);
        return Stream.of(values())
                .filter(encoding -> encoding.fits(encoding == BASE64 ? padded : text))
                .map(encoding -> encoding.decode(text))
                .filter(wanted)
                .findFirst();
    }

    private byte[] decode(String text) {
        return switch (this) {
            case BASE58 -> Base58.decode(text);
            case HEX -> HexFormat.of().parseHex(text);
            case BASE64 -> AccountJson.base64(text);
        };
    }

    /**
     * Text in this encoding, or bytes in a form that needs no guess: JSON-RPC's {@code [text, encoding]}, an array of
     * numbers, or what {@code JSON.stringify} makes of a Buffer or a Uint8Array. Protobuf's JSON leaves out what is
     * empty.
     */
    byte[] decode(JsonNode value) {
        if (value.isTextual()) {
            return decode(value.asText());
        }
        if (value.path(1).asText().equals("base64+zstd")) {
            return unpack(AccountJson.base64(value.path(0).asText()));
        }
        if (value.isArray() && value.path(0).isTextual()) {
            return AccountJson.binary(value);
        }
        JsonNode numbers = value.has("data") ? value.get("data") : value;
        if (numbers.isTextual()) {
            return BASE64.decode(numbers.asText().replaceFirst("^base64:", ""));
        }
        byte[] bytes = new byte[numbers.size()];
        for (int i = 0; i < bytes.length; i++) {
            JsonNode number = numbers.isArray() ? numbers.path(i) : numbers.path(Integer.toString(i));
            if (!number.isInt() || number.asInt() < Byte.MIN_VALUE || number.asInt() > 255) {
                throw new MalformedDataException("bytes are expected, as base58, base64, hex, numbers or a Buffer");
            }
            bytes[i] = (byte) number.asInt();
        }
        return bytes;
    }

    private static byte[] unpack(byte[] packed) {
        try (InputStream in = new ZstdInputStream(new ByteArrayInputStream(packed))) {
            byte[] bytes = in.readNBytes(MAX_UNPACKED_BYTES + 1);
            if (bytes.length > MAX_UNPACKED_BYTES) {
                throw new MalformedDataException("the zstd data unpacks to more than an account can hold");
            }
            return bytes;
        } catch (IOException e) {
            throw new MalformedDataException("the zstd data is damaged or cut off");
        } catch (LinkageError e) {
            throw new MalformedDataException("zstd's native library does not load here; save the account as base64");
        }
    }
}
