package dev.harrier.simulator.internal.program;

import static dev.harrier.core.solana.internal.Instruction.payer;
import static dev.harrier.core.solana.internal.Instruction.readonly;
import static dev.harrier.core.solana.internal.Instruction.writable;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.CreateInstruction;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The creation of a coin: by {@code create} on the Token program, otherwise by {@code create_v2}. */
public record Launch(String name, String symbol, Curve curve, long timestamp) {
    public static final Address MAYHEM = Address.of("MAyhSmzXzV1pTf7LsNkrNwkWKTo4ougAJ1PPg47MD4e");

    private static final Address MAYHEM_PARAMS =
            ProgramAddress.find(MAYHEM, "global-params").address();
    private static final Address MAYHEM_VAULT =
            ProgramAddress.find(MAYHEM, "sol-vault").address();
    public static final Address METAPLEX = Address.of("metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s");
    public static final Address RENT = Address.of("SysvarRent111111111111111111111111111111111");

    private boolean legacy() {
        return curve.coin().tokenProgram().equals(Programs.TOKEN);
    }

    private String uri() {
        return "https://metadata.invalid/" + curve.coin().mint() + ".json";
    }

    public Instruction instruction() {
        Coin coin = curve.coin();
        List<Instruction.Account> accounts = new ArrayList<>(List.of(
                payer(coin.mint()),
                readonly(Pump.MINT_AUTHORITY),
                writable(coin.bondingCurve()),
                writable(vault()),
                readonly(Pump.GLOBAL)));
        ByteWriter data = new ByteWriter().bytes(legacy() ? CreateInstruction.CREATE : CreateInstruction.CREATE_V2);
        data.string(name).string(symbol).string(uri()).key(coin.creator());
        if (legacy()) {
            accounts.add(readonly(METAPLEX));
            accounts.add(writable(ProgramAddress.find(METAPLEX, "metadata", METAPLEX, coin.mint())
                    .address()));
        }
        accounts.addAll(List.of(
                payer(coin.creator()),
                readonly(Programs.SYSTEM),
                readonly(coin.tokenProgram()),
                readonly(Programs.ASSOCIATED_TOKEN)));
        if (legacy()) {
            accounts.add(readonly(RENT));
        } else {
            data.bool(coin.mayhem()).bool(coin.cashback()).u64(0).bool(false);
            accounts.addAll(List.of(
                    writable(MAYHEM),
                    readonly(MAYHEM_PARAMS),
                    writable(MAYHEM_VAULT),
                    writable(ProgramAddress.find(MAYHEM, "mayhem-state", coin.mint())
                            .address()),
                    writable(Programs.tokenAccount(MAYHEM_VAULT, coin.mint(), coin.tokenProgram()))));
        }
        accounts.addAll(List.of(readonly(Pump.EVENT_AUTHORITY), readonly(Pump.PROGRAM)));
        if (!coin.quotedInSol()) {
            Address till = Programs.tokenAccount(coin.bondingCurve(), coin.quoteMint(), Programs.TOKEN);
            accounts.addAll(List.of(readonly(coin.quoteMint()), writable(till), readonly(Programs.TOKEN)));
        }
        return new Instruction(Pump.PROGRAM, accounts, data.toBytes());
    }

    /** A run that has only just begun. */
    public Invocation begin() {
        return new Invocation(instruction(), 68_000).log(legacy() ? "Instruction: Create" : "Instruction: CreateV2");
    }

    public Invocation run() {
        Coin coin = curve.coin();
        Address token = coin.tokenProgram();
        Address vault = vault();
        List<Instruction.Account> vaultAccounts = Stream.of(
                        coin.creator(), vault, coin.bondingCurve(), coin.mint(), Programs.SYSTEM, token)
                .map(Instruction::readonly)
                .toList();
        byte[] initialize =
                new ByteWriter().u8(20).u8(6).key(Pump.MINT_AUTHORITY).u8(0).toBytes();
        byte[] mintTo = new ByteWriter().u8(7).u64(coin.supply()).toBytes();
        return begin().call(Trades.createAccount(coin.creator(), coin.mint(), 82, token))
                .call(Trades.call(token, 1900, initialize, coin.mint()).log("Instruction: InitializeMint2"))
                .call(Trades.createAccount(coin.creator(), coin.bondingCurve(), 206, Pump.PROGRAM))
                .call(Trades.createTokenAccount(
                        new Instruction(Programs.ASSOCIATED_TOKEN, vaultAccounts, new byte[] {1}), false))
                .call(Trades.call(token, 1700, mintTo, coin.mint(), vault, Pump.MINT_AUTHORITY)
                        .log("Instruction: MintTo"))
                .call(Trades.call(token, 1200, new byte[] {6, 0, 0}, coin.mint(), Pump.MINT_AUTHORITY)
                        .log("Instruction: SetAuthority"))
                .emit(event());
    }

    public byte[] event() {
        Coin coin = curve.coin();
        Reserves reserves = curve.reserves();
        ByteWriter out = new ByteWriter()
                .bytes(CreateEvent.DISCRIMINATOR)
                .string(name)
                .string(symbol)
                .string(uri());
        out.key(coin.mint())
                .key(coin.bondingCurve())
                .key(coin.creator())
                .key(coin.creator())
                .u64(timestamp);
        out.u64(reserves.virtualToken()).u64(reserves.virtualQuote()).u64(reserves.realToken());
        out.u64(Coin.STANDARD_SUPPLY)
                .key(coin.tokenProgram())
                .bool(coin.mayhem())
                .bool(coin.cashback());
        return out.key(coin.quoteMint())
                .u64(reserves.virtualQuote())
                .u64(0)
                .bool(false)
                .u8(0)
                .toBytes();
    }

    private Address vault() {
        Coin coin = curve.coin();
        return Programs.tokenAccount(coin.bondingCurve(), coin.mint(), coin.tokenProgram());
    }
}
