package dev.harrier.sniper.execution.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.BuyTemplate;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pump.internal.SellTemplate;
import dev.harrier.core.pumpswap.internal.GlobalConfig;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Tip;
import dev.harrier.core.solana.internal.TransactionTemplate;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.TrackedCoin;
import dev.harrier.sniper.market.internal.TrackedPool;
import dev.harrier.sniper.market.internal.Venue;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds and signs buys and sales from what was fetched and compiled beforehand. */
final class TransactionBuilder {
    /** What a template was compiled for. A cashback coin's trades name its creator. */
    private record Key(Venue venue, @Nullable Address creator) {}

    private record Prepared<T>(Key key, T template) {}

    private final Market market;
    private final Address wallet;
    private final BuySettings settings;
    /** Null values await the fees. */
    private final Map<TrackedCoin, @Nullable Prepared<BuyTemplate>> buys = new HashMap<>();

    private final Map<TrackedCoin, Prepared<SellTemplate>> sales = new HashMap<>();
    private @Nullable Global global;
    private @Nullable GlobalConfig poolConfig;

    TransactionBuilder(Market market, Address wallet, BuySettings settings) {
        this.market = market;
        this.wallet = wallet;
        this.settings = settings;
    }

    /** Compiles again what names a recipient of fees, when those change. */
    void apply(Input input) {
        if (input instanceof Input.Fees fees && !fees.feeSchedule().global().equals(global)) {
            global = fees.feeSchedule().global();
            buys.replaceAll((coin, old) -> compileBuy(coin));
            prepareSalesAgain();
        } else if (input instanceof Input.PoolFees fees
                && !fees.schedule().config().equals(poolConfig)) {
            poolConfig = fees.schedule().config();
            prepareSalesAgain();
        }
    }

    /** Does all of a buy that can be done ahead. Call it again when the coin changes. */
    void prepareBuy(TrackedCoin coin) {
        Prepared<BuyTemplate> ready = buys.get(coin);
        if (ready == null
                || !Objects.equals(
                        ready.key().creator(), namedCreator(coin.curve().coin()))) {
            buys.put(coin, compileBuy(coin));
        }
    }

    void forgetBuy(TrackedCoin coin) {
        buys.remove(coin);
    }

    /** The same for a sale where the coin is traded now, or will be once it has migrated. */
    void prepareSale(TrackedCoin tracked) {
        TrackedPool pool = tracked.pool();
        Coin coin =
                pool == null ? tracked.curve().coin() : tracked.curve().coin().withCreator(pool.creator());
        boolean onCurve = pool == null && !tracked.curve().isComplete();
        Key key = new Key(onCurve ? Venue.CURVE : Venue.PUMPSWAP, namedCreator(coin));
        Prepared<SellTemplate> ready = sales.get(tracked);
        FeeSchedule feeSchedule = market.feeSchedule();
        PoolFeeSchedule poolFees = market.poolFees();
        if (ready != null && ready.key().equals(key)) {
            return;
        }
        if (onCurve && feeSchedule != null) {
            sales.put(tracked, new Prepared<>(key, SellTemplate.onCurve(coin, wallet, feeSchedule, tip(coin))));
        } else if (!onCurve && poolFees != null) {
            sales.put(tracked, new Prepared<>(key, PoolSale.template(coin, wallet, poolFees, tip(coin))));
        }
    }

    void forgetSale(TrackedCoin coin) {
        sales.remove(coin);
    }

    Address tokenAccount(TrackedCoin coin) {
        return requireNonNull(buys.get(coin)).template().tokenAccount();
    }

    /** In base64. Only for a prepared coin. */
    String buy(TrackedCoin coin, BuyOrder order, Address blockhash, long priorityFee) {
        return finish(requireNonNull(buys.remove(coin)).template().fill(blockhash, priorityFee, order));
    }

    /** In base64. Only once the venue's fees have been read. */
    String sell(TrackedCoin coin, Sale sale, Address blockhash, long priorityFee) {
        prepareSale(coin);
        return finish(requireNonNull(sales.get(coin))
                .template()
                .fill(
                        blockhash,
                        priorityFee,
                        new SellOrder(sale.tokens(), sale.lamportsOut(), sale.minLamportsOut()),
                        sale.closes()));
    }

    private String finish(byte[] transaction) {
        if (settings.keypair() != null) {
            TransactionTemplate.sign(transaction, settings.keypair());
        }
        return Base64.getEncoder().encodeToString(transaction);
    }

    private void prepareSalesAgain() {
        List<TrackedCoin> held = List.copyOf(sales.keySet());
        sales.clear();
        held.forEach(this::prepareSale);
    }

    private @Nullable Prepared<BuyTemplate> compileBuy(TrackedCoin tracked) {
        FeeSchedule feeSchedule = market.feeSchedule();
        Coin coin = tracked.curve().coin();
        return feeSchedule == null
                ? null
                : new Prepared<>(
                        new Key(Venue.CURVE, namedCreator(coin)),
                        new BuyTemplate(coin, wallet, feeSchedule, tip(coin)));
    }

    private static @Nullable Address namedCreator(Coin coin) {
        return coin.cashback() ? coin.creator() : null;
    }

    /** The recipient goes by the mint, so that trades of different coins do not all queue for one account's write lock. */
    private @Nullable Tip tip(Coin coin) {
        List<Address> recipients = settings.tipTo();
        return settings.tipLamports() == 0
                ? null
                : new Tip(
                        settings.tipLamports(),
                        recipients.get(Math.floorMod(coin.mint().hashCode(), recipients.size())));
    }
}
