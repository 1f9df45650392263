package dev.harrier.core.pump.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.testkit.Mainnet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The cases in {@code vectors/}, whose README says how they were made. */
final class Vectors {
    private Vectors() {}

    static JsonNode file(String name) {
        try (InputStream in = Vectors.class.getResourceAsStream("/vectors/" + name + ".json")) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Stream<DynamicTest> each(String name, Consumer<JsonNode> check) {
        return file(name)
                .required("cases")
                .valueStream()
                .map(vector -> DynamicTest.dynamicTest(vector.required("id").asText(), () -> check.accept(vector)));
    }

    static Address address(JsonNode node, String name) {
        return Address.of(node.required(name).asText());
    }

    static long u64(JsonNode node, String name) {
        return Long.parseUnsignedLong(node.required(name).asText());
    }

    static byte[] hex(JsonNode node, String name) {
        return HexFormat.of().parseHex(node.required(name).asText());
    }

    static Record account(String type, byte[] data) {
        return switch (type) {
            case "BondingCurve" -> BondingCurve.read(data);
            case "Global" -> Global.read(data);
            default -> FeeConfig.read(data);
        };
    }

    /** The data of a captured account. */
    static byte[] captured(String file) {
        JsonNode data = Mainnet.json(file).findValue("data");
        return Base64.getDecoder().decode((data.isArray() ? data.get(0) : data).asText());
    }

    /** A Global of today's length, all zeros but for what {@code fill} writes. */
    static Global global(Consumer<ByteBuffer> fill) {
        ByteBuffer data =
                ByteBuffer.allocate(1104).order(ByteOrder.LITTLE_ENDIAN).put(Global.DISCRIMINATOR);
        fill.accept(data);
        return Global.read(data.array());
    }

    static ParsedTransaction transaction(List<ParsedTransaction.Step> steps, String... log) {
        return new ParsedTransaction(null, 1, false, steps, List.of(log));
    }
}
