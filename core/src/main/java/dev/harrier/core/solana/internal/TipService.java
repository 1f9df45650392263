package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import java.util.Arrays;
import java.util.List;

/** The landing services, with the tip accounts and minimums that they publish. Each takes only its own accounts. */
public enum TipService {
    /** Helius Sender. Below {@link #HELIUS_ALL_ROUTES_LAMPORTS} it uses its staked connections alone. */
    HELIUS(5_000),
    JITO(1_000);

    /** The least tip with which Helius Sender uses all its routes. */
    public static final long HELIUS_ALL_ROUTES_LAMPORTS = 1_000_000;

    private static final List<Address> HELIUS_ACCOUNTS = addresses(
            "4ACfpUFoaSD9bfPdeu6DBt89gB6ENTeHBXCAi87NhDEE",
            "D2L6yPZ2FmmmTKPgzaMKdhu6EWZcTpLy1Vhx8uvZe7NZ",
            "9bnz4RShgq1hAnLnZbP8kbgBg1kEmcJBYQq3gQbmnSta",
            "5VY91ws6B2hMmBFRsXkoAAdsPHBJwRfBht4DXox3xkwn",
            "2nyhqdwKcJZR2vcqCyrYsaPVdAnFoJjiksCXJ7hfEYgD",
            "2q5pghRs6arqVjRvT5gfgWfWcHWmw1ZuCzphgd5KfWGJ",
            "wyvPkWjVZz1M8fHQnMMCDTQDbkManefNNhweYk5WkcF",
            "3KCKozbAaF75qEU33jtzozcJ29yJuaLJTy2jFdzUY8bT",
            "4vieeGHPYPG2MmyPRcYjdiDmmhN3ww7hsFNap8pVN3Ey",
            "4TQLFNWK8AovT1gFvda5jfw2oJeRMKEmw7aH6MGBJ3or");
    private static final List<Address> JITO_ACCOUNTS = addresses(
            "96gYZGLnJYVFmbjzopPSU6QiEV5fGqZNyN9nmNhvrZU5",
            "HFqU5x63VTqvQss8hp11i4wVV8bD44PvwucfZ2bU7gRe",
            "Cw8CFyM9FkoMi7K7Crf6HNQqf4uEMzpKw6QNghXLvLkY",
            "ADaUMid9yfUytqMBgopwjb2DTLSokTSzL1zt6iGPaS49",
            "DfXygSm4jCyNCybVYYK6DwvWqjKee8pbDmJGcLWNDXjh",
            "ADuUkR4vqLUMWXxW9gh6D6L8pMSawimctcNZ5pGwDcEt",
            "DttWaMuVvTiduZRnguLF7jNxTgiMBZ1hyAumKUiL2KRL",
            "3AVi9Tg9Uo68tJfuvoKvqKNWKkC5wPdSSdeBnizKZ6jT");

    private final long minLamports;

    TipService(long minLamports) {
        this.minLamports = minLamports;
    }

    /** The least tip that it accepts. */
    public long minLamports() {
        return minLamports;
    }

    /** Any one will do. Varying the choice spreads the write locks. */
    public List<Address> accounts() {
        return this == HELIUS ? HELIUS_ACCOUNTS : JITO_ACCOUNTS;
    }

    private static List<Address> addresses(String... base58) {
        return Arrays.stream(base58).map(Address::of).toList();
    }
}
