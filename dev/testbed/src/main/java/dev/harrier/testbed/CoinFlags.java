package dev.harrier.testbed;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.streams.geyser.proto.InnerInstruction;
import dev.harrier.streams.geyser.proto.InnerInstructions;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a plain coin that has just been launched into a {@linkplain CoinKind kind} that cannot be launched here. */
final class CoinFlags {
    private static final String EVENT_LINE = "Program data: ";
    private static final int CURVE_FLAGS_AT = 81;
    static final int MINT_SUPPLY_AT = 36;
    /** What lies between a CreateEvent's strings and its flags: four keys, five numbers and the token program. */
    private static final int STRINGS_TO_FLAGS = 5 * Address.LENGTH + 5 * Long.BYTES;

    private CoinFlags() {}

    /** The launch as it would have been. Both the curve and the event have the mayhem flag, then the cashback flag. */
    static Execution set(Execution launch, Coin coin) {
        int flag = coin.mayhem() ? 0 : 1;
        Map<Address, SubscribeUpdateAccountInfo> after = new HashMap<>(launch.after());
        after.computeIfPresent(
                coin.bondingCurve(),
                (key, curve) -> TestBed.edited(curve, data -> data.put(CURVE_FLAGS_AT + flag, (byte) 1)));
        after.computeIfPresent(
                coin.mint(), (key, mint) -> TestBed.edited(mint, data -> data.putLong(MINT_SUPPLY_AT, coin.supply())));
        List<String> logs =
                launch.logs().stream().map(line -> inLog(line, flag)).toList();
        List<InnerInstructions> inner =
                launch.inner().stream().map(group -> inCalls(group, flag)).toList();
        return new Execution(launch.transaction(), null, logs, inner, launch.units(), launch.before(), after);
    }

    private static String inLog(String line, int flag) {
        if (!line.startsWith(EVENT_LINE)) {
            return line;
        }
        byte[] event = Base64.getDecoder().decode(line.substring(EVENT_LINE.length()));
        return EVENT_LINE + Base64.getEncoder().encodeToString(inEvent(event, 0, flag));
    }

    private static InnerInstructions inCalls(InnerInstructions group, int flag) {
        InnerInstructions.Builder changed = group.toBuilder();
        for (InnerInstruction.Builder call : changed.getInstructionsBuilderList()) {
            call.setData(ByteString.copyFrom(inEvent(call.getData().toByteArray(), Pump.EVENT_TAG.length, flag)));
        }
        return changed.build();
    }

    /** Leaves anything but a CreateEvent at {@code start} as it is. */
    private static byte[] inEvent(byte[] data, int start, int flag) {
        byte[] wanted = CreateEvent.DISCRIMINATOR;
        int at = start + wanted.length;
        if (data.length > at && Arrays.equals(data, start, at, wanted, 0, wanted.length)) {
            for (int strings = 0; strings < 3; strings++) {
                at += Integer.BYTES + LittleEndian.getInt(data, at);
            }
            data[at + STRINGS_TO_FLAGS + flag] = 1;
        }
        return data;
    }
}
