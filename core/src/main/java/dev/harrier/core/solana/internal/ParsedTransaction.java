package dev.harrier.core.solana.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.harrier.core.solana.Address;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction held as plain values, for everything that is not in a hurry.
 *
 * @param signature in base58, if known
 * @param slot 0 if unknown
 */
public record ParsedTransaction(
        @Nullable String signature, long slot, @Override boolean failed, List<Step> steps, List<String> logs)
        implements ExecutedTransaction {

    /** An instruction. An address is null if it is in a lookup table whose addresses did not come along. */
    public record Step(boolean inner, @Nullable Address program, List<@Nullable Address> accounts, byte[] data) {
        /** Resolves indexes against a message's keys, followed by its loaded writable and read-only addresses. */
        public static Step resolve(boolean inner, Message.Call call, List<Address> keys) {
            List<@Nullable Address> accounts = new ArrayList<>();
            for (byte index : call.accounts()) {
                accounts.add(at(keys, index & 0xff));
            }
            return new Step(inner, at(keys, call.program()), accounts, call.data());
        }

        private static @Nullable Address at(List<Address> keys, int index) {
            return index >= 0 && index < keys.size() ? keys.get(index) : null;
        }
    }

    @Override
    public int instructionCount() {
        return steps.size();
    }

    @Override
    public boolean isInner(int instruction) {
        return steps.get(instruction).inner();
    }

    @Override
    public boolean runs(int instruction, Address program) {
        return program.equals(steps.get(instruction).program());
    }

    @Override
    public Span data(int instruction, Span into) {
        byte[] data = steps.get(instruction).data();
        return into.set(data, 0, data.length);
    }

    @Override
    public int accountCount(int instruction) {
        return steps.get(instruction).accounts().size();
    }

    @Override
    public Address account(int instruction, int position) {
        Address address = steps.get(instruction).accounts().get(position);
        if (address == null) {
            throw new MalformedDataException("an account is in a lookup table whose addresses are missing");
        }
        return address;
    }

    @Override
    public int logCount() {
        return logs.size();
    }

    @Override
    public Span log(int line, Span into) {
        byte[] utf8 = logs.get(line).getBytes(UTF_8);
        return into.set(utf8, 0, utf8.length);
    }
}
