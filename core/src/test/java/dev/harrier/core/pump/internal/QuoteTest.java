package dev.harrier.core.pump.internal;

import static dev.harrier.core.pump.internal.Vectors.address;
import static dev.harrier.core.pump.internal.Vectors.u64;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.testkit.Mainnet;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuoteTest {
    @TestFactory
    Stream<DynamicTest> marketCapsRatesAndQuotesMatchTheVectors() {
        JsonNode configs = Vectors.file("quotes").get("configs");
        return Vectors.each("quotes", vector -> {
            JsonNode curve = vector.get("curve");
            JsonNode expected = vector.get("expected");
            Reserves reserves = new Reserves(
                    u64(curve, "virtual_token_reserves"),
                    u64(curve, "virtual_quote_reserves"),
                    u64(curve, "real_token_reserves"));
            Coin coin = new Coin(
                    Programs.ZERO,
                    Programs.ZERO,
                    Programs.TOKEN,
                    address(curve, "quote_mint"),
                    address(curve, "creator"),
                    false, // the SDK picks a mayhem coin's tier by its mint's supply too, which the program does not
                    false,
                    u64(curve, "creator_fee_bps"),
                    u64(vector, "mintSupply"));
            assertThat(reserves.marketCap(coin.supply()))
                    .hasToString(expected.get("marketCap").asText("0"));
            if (reserves.virtualToken() == 0) {
                return;
            }
            FeeRates rates = feeSchedule(configs.get(vector.get("config").asText()), u64(vector, "block0TaxBps"))
                    .rates(coin, reserves, true);
            assertThat(rates).isEqualTo(new FeeRates(u64(expected, "protocolFeeBps"), u64(expected, "creatorFeeBps")));
            JsonNode exact = expected.get("exactIn");
            Quote quote = Quote.buyWithBudget(reserves, rates, u64(vector, "budget"));
            if (!exact.isNull()) {
                assertThat(quote)
                        .isEqualTo(new Quote(
                                u64(exact, "net"),
                                u64(exact, "protocolFee"),
                                u64(exact, "creatorFee"),
                                u64(exact, "tokensOut")));
            } else if (!curve.get("complete").asBoolean()) {
                assertThat(quote.tokens()).isZero();
            }
            long tokens = u64(vector, "tokenAmount");
            if (tokens > 0 && tokens <= reserves.realToken()) {
                assertThat(Quote.buyTokens(reserves, rates, tokens).cost())
                        .isEqualTo(u64(expected, "costOfTokenAmount"));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "tx-create_v2-cashback-2026-07.json,3000000000",
        "tx-buy_exact_quote_in_v3-cpi-2026-10.json,47282900",
        "tx-buy-cpi-2025-07.json,0",
        "block-buy-cpi-2025-05.json,0",
        "tx-create-2024-08.json,0",
        "tx-buy-sell-2024-08.json,0"
    })
    void realTradesAreReproducedToTheLamport(String file, long budget) {
        assertThat(Mainnet.expected(file).get("events").findParents("is_buy"))
                .isNotEmpty()
                .allSatisfy(trade -> {
                    boolean buy = trade.get("is_buy").asBoolean();
                    long net = u64(trade, "sol_amount");
                    long tokens = u64(trade, "token_amount");
                    Reserves before = new Reserves(
                            u64(trade, "virtual_token_reserves") + (buy ? tokens : -tokens),
                            u64(trade, "virtual_sol_reserves") - (buy ? net : -net),
                            1);
                    FeeRates rates = new FeeRates(
                            trade.path("fee_basis_points").asLong(),
                            trade.path("creator_fee_basis_points").asLong()
                                    + trade.path("cashback_fee_basis_points").asLong());
                    Quote quote = budget > 0
                            ? Quote.buyWithBudget(before, rates, budget)
                            : buy ? Quote.buyTokens(before, rates, tokens) : Quote.sellTokens(before, rates, tokens);
                    assertThat(quote)
                            .isEqualTo(new Quote(
                                    net,
                                    trade.path("fee").asLong(),
                                    trade.path("creator_fee").asLong()
                                            + trade.path("cashback").asLong(),
                                    tokens));
                });
    }

    @Property(seed = "1")
    void noBuySpendsAboveItsBudget(
            @ForAll @LongRange(min = 0, max = Long.MAX_VALUE) long budget,
            @ForAll @LongRange(min = 1, max = 1L << 50) long quoteReserves,
            @ForAll @IntRange(max = 10_000) int protocolBps,
            @ForAll @IntRange(max = 1_000) int creatorBps,
            @ForAll @IntRange(max = 10_000) int slippageBps) {
        Reserves curve = new Reserves(Reserves.STANDARD.virtualToken(), quoteReserves, 1);
        FeeRates rates = new FeeRates(protocolBps, creatorBps);
        Quote quote = Quote.buyWithBudget(curve, rates, budget);
        assertThat(quote.cost()).isBetween(0L, budget);
        assertThat(Quote.lessSlippage(quote.tokens(), slippageBps)).isBetween(0L, quote.tokens());
        if (quote.tokens() > 0) {
            assertThat(Quote.buyTokens(curve, rates, quote.tokens()).cost()).isLessThanOrEqualTo(budget);
        }
    }

    private static FeeSchedule feeSchedule(JsonNode config, long block0TaxBps) {
        JsonNode global = config.get("global");
        JsonNode schedule = config.path("feeConfig");
        return new FeeSchedule(
                Vectors.global(data -> data.putLong(105, u64(global, "fee_basis_points"))
                        .putLong(154, u64(global, "creator_fee_basis_points"))
                        .put(1045, (byte)
                                (global.get("creator_fee_configurable").asBoolean() ? 1 : 0))
                        .putLong(1096, block0TaxBps)),
                schedule.isObject()
                        ? new FeeConfig(
                                0,
                                Programs.ZERO,
                                fees(schedule.get("flat_fees")),
                                tiers(schedule.get("fee_tiers")),
                                tiers(schedule.get("stable_fee_tiers")),
                                fees(schedule.get("exotic_flat_fees")))
                        : null);
    }

    private static List<FeeConfig.Tier> tiers(JsonNode tiers) {
        return tiers.valueStream()
                .map(tier -> new FeeConfig.Tier(
                        new BigInteger(tier.get("market_cap_lamports_threshold").asText()), fees(tier.get("fees"))))
                .toList();
    }

    private static FeeConfig.Fees fees(JsonNode fees) {
        return new FeeConfig.Fees(u64(fees, "lp_fee_bps"), u64(fees, "protocol_fee_bps"), u64(fees, "creator_fee_bps"));
    }
}
