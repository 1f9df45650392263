package dev.harrier.core.pump;

import dev.harrier.core.pump.internal.BuyOrder;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.solana.Address;

/**
 * The program's fees and fee recipients, with which it quotes. Pump.fun changes them, so decode them anew now and then.
 */
public final class PumpProgram {
    /** The program's address. */
    public static final Address ID = Pump.PROGRAM;

    /** The account of its settings. */
    public static final Address GLOBAL = Pump.GLOBAL;

    /** The account of its fee schedule. */
    public static final Address FEE_CONFIG = Pump.FEE_CONFIG;

    private final FeeSchedule fees;

    private PumpProgram(FeeSchedule fees) {
        this.fees = fees;
    }

    /** Decodes the data of {@link #GLOBAL} and {@link #FEE_CONFIG}. */
    public static PumpProgram decode(byte[] global, byte[] feeConfig) {
        return new PumpProgram(new FeeSchedule(Global.read(global), FeeConfig.read(feeConfig)));
    }

    /**
     * Quotes a buy in the program's own integer arithmetic.
     *
     * @param lamports the budget, trading fees included
     * @param slippageBps how far below its quote the buy may fill, from 0 to 10,000
     * @param inLaunchSlot whether it may land in the slot that created the coin, where the program can charge a tax
     * @throws IllegalArgumentException if the coin has graduated or is not quoted in SOL, or the budget buys nothing
     */
    public BuyQuote quoteBuy(Curve curve, long lamports, int slippageBps, boolean inLaunchSlot) {
        require(lamports > 0, "expected a budget above 0");
        Reserves reserves = tradable(curve, slippageBps);
        FeeRates rates = fees.rates(curve.coin, reserves, inLaunchSlot);
        BuyOrder order =
                BuyOrder.of(curve.coin, reserves, rates, fees.global().poolMigrationFee(), lamports, slippageBps);
        require(order.tokensOut() > 0, "the budget is too small to buy any tokens");
        return new BuyQuote(curve.coin, fees, order);
    }

    /**
     * Quotes a sale in the program's own integer arithmetic. A curve pays only from the SOL that it holds, so the quote
     * may be for fewer tokens than were offered.
     *
     * @param slippageBps how far below its quote the sale may fill, from 0 to 10,000
     * @throws IllegalArgumentException if the coin has graduated or is not quoted in SOL, or the sale brings nothing
     */
    public SellQuote quoteSell(Curve curve, long tokens, int slippageBps) {
        require(tokens > 0, "expected a number of tokens above 0");
        Reserves reserves = tradable(curve, slippageBps);
        require(reserves.realQuote() > 0, "the curve holds no SOL to pay with");
        SellOrder order = SellOrder.of(reserves, fees.rates(curve.coin, reserves, false), tokens, slippageBps);
        require(order.lamportsOut() > 0, "the sale is worth no more than its fees");
        return new SellQuote(curve.coin, fees, order);
    }

    private static Reserves tradable(Curve curve, int slippageBps) {
        Reserves reserves = curve.reserves().internal();
        require(slippageBps >= 0 && slippageBps <= 10_000, "expected a slippage from 0 to 10000 basis points");
        require(curve.coin.quotedInSol(), "the coin is not quoted in SOL");
        require(reserves.realToken() != 0, "the coin has graduated");
        require(
                reserves.realToken() > 0 && reserves.virtualToken() > reserves.realToken(),
                "no curve has such reserves");
        return reserves;
    }

    static void require(boolean met, String otherwise) {
        if (!met) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
