package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.Arrays;
import java.util.List;

/** The program's settings as they stand on mainnet, and the two accounts that hold them. */
public final class ProgramSettings {
    public static final FeeRates RATES = new FeeRates(95, 30);
    public static final long USDC_INITIAL_RESERVES = 4_292_000_000L;
    static final long BUYBACK_BPS = 5000;

    public static final List<Address> FEE_RECIPIENTS = addresses("""
            2aSWZ3QXsNLVVBr1UB1HxSw7sqMRR2pv2qa5ohsTi5Gp DrcDxWxLi3i7Yd7cTyCyd44DE7pwS9BvFxSsPx1c7XTv
            EAN7utdjyxhKVaqA69DRyxW5ffBhnidRZfifmfhwUgPm Fso3Ggq2Um1pQT6Uzq8wDicgRh62vANYZUT8uqJd2fXh
            BWNNnhN6id5j71h5wfkzmXjnV2fgF9zA61FqGJJjnakw Eh7hTLi6iMbT55jAEYVgtN5QaSb6z9Ytzwxs2LGG5qg4
            3Mqk6qHEj7r3TFNFYjCP85a5venbp2mefYQTSKVVchBC A3cm36KqisUXVTSRCK6VQ7kvXLene4gsbQedhcd5MujQ
            """);
    /** Paid by trades of mayhem coins. */
    public static final List<Address> RESERVED_RECIPIENTS = addresses("""
            GesfTA3X2arioaHp8bbKdjG9vJtskViWACZoYvxp4twS 4budycTjhs9fD6xw62VBducVTNgMgJJ5BgtKq7mAZwn6
            8SBKzEQU4nLSzcwF4a74F2iaUDQyTfjGndn6qUWBnrpR 4UQeTP1T39KZ9Sfxzo3WR5skgsaP6NZa87BAkuazLEKH
            8sNeir4QsLsJdYpc9RZacohhK1Y5FLU3nC5LXgYB4aa6 Fh9HmeLNUMVCvejxCtCL2DbYaRyBFVJ5xrWkLnMH6fdk
            463MEnMeGyJekNZFQSTUABBEbLnvMTALbT6ZmsxAbAdq 6AUH3WEHucYZyC61hqpqYUWVto5qA5hjHuNQ32GNnNxA
            """);

    public static final List<Address> BUYBACK_RECIPIENTS = addresses("""
            5YxQFdt3Tr9zJLvkFccqXVUwhdTWJQc1fFg2YPbxvxeD 9M4giFFMxmFGXtc3feFzRai56WbBqehoSeRE5GK7gf7
            GXPFM2caqTtQYC2cJ5yJRi9VDkpsYZXzYdwYpGnLmtDL 3BpXnfJaUTiwXnJNe7Ej1rcbzqTTQUvLShZaWazebsVR
            5cjcW9wExnJJiqgLjq7DEG75Pm6JBgE1hNv4B2vHXUW6 EHAAiTxcdDwQ3U4bU6YcMsQGaekdzLS3B5SmYo46kJtL
            5eHhjP8JaYkz83CWwvGU2uMUXefd3AazWGx4gpcuEEYD A7hAgCzFw14fejgCp387JUJRMNyz4j89JKnhtKU8piqW
            """);

    static final int FEE_CONFIG_LENGTH = 4097;
    /** Stands in for every authority: nobody has its key. */
    static final Address ADMIN =
            ProgramAddress.find(Pump.PROGRAM, "simulated-admin").address();

    private ProgramSettings() {}

    static List<Address> feeRecipients(Coin coin) {
        return coin.mayhem() ? RESERVED_RECIPIENTS : FEE_RECIPIENTS;
    }

    /** What an account of this size must hold to be exempt from rent. */
    public static long rent(int dataLength) {
        return (128 + dataLength) * 5080L;
    }

    public static SubscribeUpdateAccountInfo global() {
        Reserves initial = Reserves.STANDARD;
        ByteWriter out = new ByteWriter()
                .bytes(Global.DISCRIMINATOR)
                .bool(true)
                .key(ADMIN)
                .key(FEE_RECIPIENTS.get(0));
        out.u64(initial.virtualToken())
                .u64(initial.virtualQuote())
                .u64(initial.realToken())
                .u64(Coin.STANDARD_SUPPLY);
        out.u64(RATES.protocolBps()).key(ADMIN).bool(true).u64(15_000_001).u64(5);
        FEE_RECIPIENTS.stream().skip(1).forEach(out::key);
        out.key(ADMIN)
                .key(ADMIN)
                .bool(true)
                .key(ADMIN)
                .key(RESERVED_RECIPIENTS.get(0))
                .bool(true);
        RESERVED_RECIPIENTS.stream().skip(1).forEach(out::key);
        out.bool(true);
        BUYBACK_RECIPIENTS.forEach(out::key);
        out.u64(BUYBACK_BPS)
                .u64(USDC_INITIAL_RESERVES)
                .key(Programs.USDC)
                .bool(true)
                .u64(300);
        byte[] data = out.key(ADMIN).bool(true).u8(1).u64(0).u64(0).toBytes();
        return Ledger.account(Pump.GLOBAL, Pump.PROGRAM, rent(data.length), data);
    }

    public static SubscribeUpdateAccountInfo feeConfig() {
        byte[] fees = fees();
        byte[] oneTier = new ByteWriter().u32(1).u64(0).u64(0).bytes(fees).toBytes();
        int bump = ProgramAddress.find(Pump.FEE_PROGRAM, "fee_config", Pump.PROGRAM)
                .bump();
        ByteWriter out =
                new ByteWriter().bytes(FeeConfig.DISCRIMINATOR).u8(bump).key(ADMIN);
        byte[] data = out.bytes(fees).bytes(oneTier).bytes(oneTier).bytes(fees).toBytes();
        return Ledger.account(
                Pump.FEE_CONFIG, Pump.FEE_PROGRAM, rent(FEE_CONFIG_LENGTH), Arrays.copyOf(data, FEE_CONFIG_LENGTH));
    }

    static byte[] fees() {
        return new ByteWriter()
                .u64(0)
                .u64(RATES.protocolBps())
                .u64(RATES.creatorBps())
                .toBytes();
    }

    private static List<Address> addresses(String text) {
        return Arrays.stream(text.strip().split("\\s+")).map(Address::of).toList();
    }
}
