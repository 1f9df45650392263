package dev.harrier.streams.rpc;

/** How the server writes account data and transactions. Safe on any thread. */
public enum Encoding {
    /** For anything. */
    BASE64("base64"),
    /** Slow, and for accounts of up to 128 bytes only. */
    BASE58("base58"),
    /** For transactions only. */
    JSON("json"),
    /** Decoded, for the programs that the server knows; as base64 or json for the others. */
    JSON_PARSED("jsonParsed");

    private final String wireName;

    Encoding(String wireName) {
        this.wireName = wireName;
    }

    /** The name that JSON-RPC uses. */
    @Override
    public String toString() {
        return wireName;
    }
}
