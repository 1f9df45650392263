package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A legacy transaction with one signer, compiled ahead. Deriving a trade's addresses takes several times as long as
 * signing it, so all that is left for the moment of decision is to fill in the blockhash, the priority fee and one
 * instruction's data. Immutable.
 */
public final class TransactionTemplate {
    private static final int SIGNATURE_AT = 1;
    private static final int MESSAGE_AT = SIGNATURE_AT + Ed25519Signer.SIGNATURE_LENGTH;
    /** The header and the count of keys. */
    private static final int KEYS_AT = MESSAGE_AT + 4;
    /** The blockhash, the count of instructions, the limit instruction, and the price instruction up to its value. */
    private static final int BLOCKHASH_TO_PRICE = Address.LENGTH + 1 + 8 + 4;
    /** The program's index, and a byte each for the count of accounts and the length of the data. */
    private static final int INSTRUCTION_OVERHEAD = 3;

    private final byte[] bytes;
    private final int blockhashAt;
    private final int dataEnd;

    /** Its instructions are the compute limit and price, {@code before}, the trade, {@code after} and the tip. */
    public TransactionTemplate(
            Address payer,
            int computeUnits,
            List<Instruction> before,
            Instruction trade,
            List<Instruction> after,
            @Nullable Tip tip) {
        List<Instruction> last = new ArrayList<>(after);
        if (tip != null) {
            last.add(Programs.transfer(payer, tip.recipient(), tip.lamports()));
        }
        List<Instruction> all =
                new ArrayList<>(List.of(Programs.computeUnitLimit(computeUnits), Programs.computeUnitPrice(0)));
        all.addAll(before);
        all.add(trade);
        all.addAll(last);
        Message message = Message.compile(payer, all, Programs.ZERO);
        bytes = WireFormat.write(new SignedMessage(List.of(new byte[Ed25519Signer.SIGNATURE_LENGTH]), message));
        blockhashAt = KEYS_AT + message.keys().size() * Address.LENGTH;
        int end = bytes.length;
        for (Instruction instruction : last) {
            end -= INSTRUCTION_OVERHEAD + instruction.accounts().size() + instruction.data().length;
        }
        dataEnd = end;
    }

    /**
     * A new transaction, whose signature is still zeros.
     *
     * @param data the trade's, as long as that which it was compiled with
     */
    public byte[] fill(Address blockhash, long microLamportsPerUnit, byte[] data) {
        byte[] transaction = Arrays.copyOf(bytes, bytes.length); // clone() would call into the JVM
        System.arraycopy(blockhash.toBytes(), 0, transaction, blockhashAt, Address.LENGTH);
        LittleEndian.putLong(transaction, blockhashAt + BLOCKHASH_TO_PRICE, microLamportsPerUnit);
        System.arraycopy(data, 0, transaction, dataEnd - data.length, data.length);
        return transaction;
    }

    /** Signs a filled transaction in place. */
    public static void sign(byte[] transaction, Keypair keypair) {
        byte[] signature = keypair.sign(transaction, MESSAGE_AT, transaction.length - MESSAGE_AT);
        System.arraycopy(signature, 0, transaction, SIGNATURE_AT, signature.length);
    }
}
