package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import java.util.List;

/**
 * A buy of one SOL coin, compiled ahead. Deriving its addresses takes several times as long as signing it, so all that
 * is left for the moment of decision is to fill in the blockhash, the priority fee and the order. Immutable.
 */
public final class BuyTemplate {
    // A buy takes about 52,000 units as v3 and 88,000 as v2, the token account 19,000; more with low bumps.
    private static final int V3_COMPUTE_UNITS = 150_000;
    private static final int V2_COMPUTE_UNITS = 200_000;

    private static final int SIGNATURE_AT = 1;
    private static final int MESSAGE_AT = SIGNATURE_AT + Ed25519Signer.SIGNATURE_LENGTH;
    /** The header and the count of keys. */
    private static final int KEYS_AT = MESSAGE_AT + 4;
    /** The blockhash, the count of instructions, the limit instruction, and the price instruction up to its value. */
    private static final int BLOCKHASH_TO_PRICE = Address.LENGTH + 1 + 8 + 4;

    private final Address tokenAccount;
    private final byte[] bytes;
    private final int blockhashAt;
    private final boolean v2;

    public BuyTemplate(Coin coin, Address user, Terms terms) {
        BuyInstructions buy = new BuyInstructions(coin, user, Programs.TOKEN, terms.recipients(coin));
        BuyOrder blank = BuyOrder.ofBudget(0, 0);
        v2 = coin.cashback();
        List<Instruction> instructions = List.of(
                Programs.computeUnitLimit(computeUnits(coin)),
                Programs.computeUnitPrice(0),
                buy.createTokenAccount(),
                v2 ? buy.v2(blank) : buy.v3(blank));
        Message message = Message.compile(user, instructions, Programs.ZERO);
        tokenAccount = buy.tokenAccount();
        bytes = WireFormat.write(new SignedMessage(List.of(new byte[Ed25519Signer.SIGNATURE_LENGTH]), message));
        blockhashAt = KEYS_AT + message.keys().size() * Address.LENGTH;
    }

    /** The limit that a buy asks for, all of which is paid for at the priority fee. */
    public static int computeUnits(Coin coin) {
        return coin.cashback() ? V2_COMPUTE_UNITS : V3_COMPUTE_UNITS;
    }

    public Address tokenAccount() {
        return tokenAccount;
    }

    /** A new transaction, whose signature is still zeros. */
    public byte[] fill(Address blockhash, long microLamportsPerUnit, BuyOrder order) {
        byte[] transaction = bytes.clone();
        System.arraycopy(blockhash.toBytes(), 0, transaction, blockhashAt, Address.LENGTH);
        LittleEndian.putLong(transaction, blockhashAt + BLOCKHASH_TO_PRICE, microLamportsPerUnit);
        byte[] data = BuyInstructions.data(order, v2);
        System.arraycopy(data, 0, transaction, transaction.length - data.length, data.length);
        return transaction;
    }

    /** Signs a filled transaction in place. */
    public static void sign(byte[] transaction, Keypair keypair) {
        byte[] signature = keypair.sign(transaction, MESSAGE_AT, transaction.length - MESSAGE_AT);
        System.arraycopy(signature, 0, transaction, SIGNATURE_AT, signature.length);
    }
}
