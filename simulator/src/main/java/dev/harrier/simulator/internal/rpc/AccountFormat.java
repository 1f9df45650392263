package dev.harrier.simulator.internal.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.protobuf.ByteString;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** How a caller wants accounts written. */
record AccountFormat(String encoding, int offset, int length) {
    private static final int MAX_BASE58_BYTES = 128;
    private static final int MINT_LENGTH = 82;
    private static final int SUPPLY_AT = 36;

    static AccountFormat of(JsonNode config) {
        JsonNode slice = config.path("dataSlice");
        AccountFormat format = new AccountFormat(
                Json.choice(config, "encoding", "binary", "base58", "base64", "jsonParsed"),
                slice.path("offset").asInt(0),
                slice.path("length").asInt(Integer.MAX_VALUE));
        if (format.offset < 0 || format.length < 0) {
            throw new IllegalArgumentException("a data slice cannot be negative");
        }
        return format;
    }

    JsonNode write(@Nullable SubscribeUpdateAccountInfo account) {
        if (account == null) {
            return NullNode.getInstance();
        }
        ObjectNode json = Json.object();
        json.set("lamports", Json.unsigned(account.getLamports()));
        json.set("data", data(account));
        json.put("owner", Keys.text(account.getOwner())).put("executable", account.getExecutable());
        json.set("rentEpoch", Json.unsigned(account.getRentEpoch()));
        return json.put("space", account.getData().size());
    }

    private JsonNode data(SubscribeUpdateAccountInfo account) {
        ByteString whole = account.getData();
        ByteString rest = whole.substring(Math.min(offset, whole.size()));
        byte[] data = rest.substring(0, Math.min(length, rest.size())).toByteArray();
        if (encoding.equals("jsonParsed") && whole.size() == MINT_LENGTH) {
            if (account.getOwner().equals(Keys.bytes(Programs.TOKEN))) {
                return mint("spl-token", whole.toByteArray());
            }
            if (account.getOwner().equals(Keys.bytes(Programs.TOKEN_2022))) {
                return mint("spl-token-2022", whole.toByteArray());
            }
        }
        if (encoding.equals("base64") || encoding.equals("jsonParsed")) {
            return Json.array().add(Base64.getEncoder().encodeToString(data)).add("base64");
        }
        String text = data.length > MAX_BASE58_BYTES ? "error: data too large for bs58 encoding" : Base58.encode(data);
        return encoding.equals("binary")
                ? TextNode.valueOf(text)
                : Json.array().add(text).add("base58");
    }

    private static JsonNode mint(String program, byte[] data) {
        ObjectNode json = Json.object().put("program", program).put("space", data.length);
        json.putObject("parsed")
                .put("type", "mint")
                .putObject("info")
                .put("mintAuthority", authority(data, 0))
                .put("supply", Long.toUnsignedString(LittleEndian.getLong(data, SUPPLY_AT)))
                .put("decimals", data[SUPPLY_AT + 8] & 0xff)
                .put("isInitialized", data[SUPPLY_AT + 9] != 0)
                .put("freezeAuthority", authority(data, SUPPLY_AT + 10));
        return json;
    }

    private static @Nullable String authority(byte[] data, int at) {
        return data[at] == 0 ? null : Address.read(data, at + 4).toString();
    }
}
