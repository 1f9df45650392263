package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction's signatures cover.
 *
 * @param keys the addresses written in the message; lookup tables add more when it runs
 * @param blockhash 32 bytes in base58, like an address
 * @param lookups empty unless the version is 0
 * @param config empty unless the version is 1
 */
public record Message(
        Version version,
        Header header,
        List<Address> keys,
        Address blockhash,
        List<Call> instructions,
        List<Lookup> lookups,
        Config config) {

    public enum Version {
        LEGACY,
        V0,
        V1
    }

    public record Header(int signers, int readonlySigners, int readonlyOthers) {}

    /** An instruction whose program and accounts are unsigned indexes into the keys. */
    public record Call(int program, byte[] accounts, byte[] data) {}

    public record Lookup(Address table, byte[] writableIndexes, byte[] readonlyIndexes) {}

    /** What a version 1 message holds in place of compute budget instructions. The fee is a total, in lamports. */
    public record Config(
            @Nullable Long priorityFee,
            @Nullable Integer computeUnitLimit,
            @Nullable Integer loadedAccountsDataSizeLimit,
            @Nullable Integer heapSize) {
        public static final Config EMPTY = new Config(null, null, null, null);
    }

    /** Compiles a legacy message. Keys come in the order that the runtime demands: signers first, writable first. */
    public static Message compile(Address payer, List<Instruction> instructions, Address blockhash) {
        Map<Address, Instruction.Account> merged = new LinkedHashMap<>();
        merged.put(payer, Instruction.payer(payer));
        for (Instruction instruction : instructions) {
            merged.putIfAbsent(instruction.program(), Instruction.readonly(instruction.program()));
            for (Instruction.Account account : instruction.accounts()) {
                merged.merge(account.address(), account, Message::strongest);
            }
        }
        List<Address> keys = new ArrayList<>(merged.size());
        int[] groupSizes = new int[4];
        for (int group = 0; group < groupSizes.length; group++) {
            for (Instruction.Account account : merged.values()) {
                if ((account.signer() ? 0 : 2) + (account.writable() ? 0 : 1) == group) {
                    keys.add(account.address());
                    groupSizes[group]++;
                }
            }
        }
        List<Call> calls = new ArrayList<>();
        for (Instruction instruction : instructions) {
            byte[] accounts = new byte[instruction.accounts().size()];
            for (int i = 0; i < accounts.length; i++) {
                accounts[i] = (byte) keys.indexOf(instruction.accounts().get(i).address());
            }
            calls.add(new Call(keys.indexOf(instruction.program()), accounts, instruction.data()));
        }
        Header header = new Header(groupSizes[0] + groupSizes[1], groupSizes[1], groupSizes[3]);
        return new Message(Version.LEGACY, header, keys, blockhash, calls, List.of(), Config.EMPTY);
    }

    private static Instruction.Account strongest(Instruction.Account a, Instruction.Account b) {
        return new Instruction.Account(a.address(), a.writable() || b.writable(), a.signer() || b.signer());
    }

    /** Whether the message's own key at {@code index} may be written. */
    public boolean isWritable(int index) {
        return index < header.signers()
                ? index < header.signers() - header.readonlySigners()
                : index < keys.size() - header.readonlyOthers();
    }
}
