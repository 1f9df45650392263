package dev.harrier.core.pump.internal;

import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the program charges, and who may be paid.
 *
 * @param feeConfig null if that account does not exist, in which case Global's two rates apply
 */
public record FeeSchedule(Global global, @Nullable FeeConfig feeConfig) {
    /** Refused since 2026-11-25, whether or not the settings still list them. The last was PumpSwap's alone. */
    private static final List<Address> RETIRED_RECIPIENTS = addresses(
            "62qc2CNXwrYqQScmEdiZFFAnJR262PxWEuNQtxfafNgV",
            "7VtfL8fvgNfhz17qKRMjzQEXgbdpnHHHQRh54R9jP2RJ",
            "7hTckgnGnLQR6sdH7YkqFTAA7VwTfYFaZ6EhEsU3saCX",
            "9rPYyANsfQZw3DnDmKE3YCQF5E8oD89UXoHn9JFEhJUz",
            "AVmoTthdrX6tKt4nDjco2D775W2YK3sDhxPcMmzUAmTY",
            "CebN5WGQ4jvEPvsVU4EoHEpgzq1VV7AbicfhtW4xC9iM",
            "FWsW1xNtWscwNmKv6wVsU1iTzRN6wmmk3MjxRP5tT7hz",
            "G5UZAVbAf46s7cKWoyKu8kYTip9DGTpbLZ2qa9Aq69dP",
            "JCRGumoE9Qi5BBgULTgdgTLjSgkCMSbF62ZZfGs84JeU");

    /** Their published successors, for a Global that lists no others. */
    private static final List<Address> PUBLISHED_RECIPIENTS = addresses(
            "2aSWZ3QXsNLVVBr1UB1HxSw7sqMRR2pv2qa5ohsTi5Gp",
            "DrcDxWxLi3i7Yd7cTyCyd44DE7pwS9BvFxSsPx1c7XTv",
            "EAN7utdjyxhKVaqA69DRyxW5ffBhnidRZfifmfhwUgPm",
            "Fso3Ggq2Um1pQT6Uzq8wDicgRh62vANYZUT8uqJd2fXh",
            "BWNNnhN6id5j71h5wfkzmXjnV2fgF9zA61FqGJJjnakw",
            "Eh7hTLi6iMbT55jAEYVgtN5QaSb6z9Ytzwxs2LGG5qg4",
            "3Mqk6qHEj7r3TFNFYjCP85a5venbp2mefYQTSKVVchBC",
            "A3cm36KqisUXVTSRCK6VQ7kvXLene4gsbQedhcd5MujQ");

    /** The wallets that one trade pays its fees to. */
    public record Recipients(Address fee, Address buyback) {
        /** Chosen by the mint, so that trades of different coins do not all queue for one account's write lock. */
        public static Recipients choose(Coin coin, Stream<Address> fee, Stream<Address> buyback) {
            List<Address> listed = usable(fee);
            return new Recipients(
                    pick(listed.isEmpty() ? PUBLISHED_RECIPIENTS : listed, coin), pick(usable(buyback), coin));
        }
    }

    /** @param inLaunchSlot whether the trade owes the tax on buying in the slot that created the coin */
    public FeeRates rates(Coin coin, Reserves reserves, boolean inLaunchSlot) {
        long protocol = global.feeBasisPoints();
        long creator = global.creatorFeeBasisPoints();
        if (feeConfig != null) {
            FeeConfig.Fees fees = feeConfig.feesFor(coin.quoteMint(), reserves.marketCap(coin.curveSupply()));
            protocol = fees.protocolFeeBps();
            creator = fees.creatorFeeBps();
        }
        if (coin.creatorFeeBps() != 0 && global.creatorFeeConfigurable()) {
            creator = coin.creatorFeeBps();
        }
        return new FeeRates(
                protocol + (inLaunchSlot ? global.block0TaxBps() : 0),
                coin.creator().equals(Programs.ZERO) ? 0 : creator);
    }

    /** Whether Global names the buyback recipients, without which the program takes no buy. */
    public boolean allowBuying() {
        return !usable(global.buybackFeeRecipients().stream()).isEmpty();
    }

    public Recipients recipients(Coin coin) {
        Stream<Address> fee = coin.mayhem()
                ? Stream.concat(Stream.of(global.reservedFeeRecipient()), global.reservedFeeRecipients().stream())
                : Stream.concat(Stream.of(global.feeRecipient()), global.feeRecipients().stream());
        return Recipients.choose(coin, fee, global.buybackFeeRecipients().stream());
    }

    private static List<Address> usable(Stream<Address> listed) {
        return listed.filter(address -> !address.equals(Programs.ZERO) && !RETIRED_RECIPIENTS.contains(address))
                .toList();
    }

    private static Address pick(List<Address> choices, Coin coin) {
        return choices.get(Math.floorMod(coin.mint().hashCode(), choices.size()));
    }

    private static List<Address> addresses(String... base58) {
        return Arrays.stream(base58).map(Address::of).toList();
    }
}
