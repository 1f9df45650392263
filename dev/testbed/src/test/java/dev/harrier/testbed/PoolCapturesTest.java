package dev.harrier.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pumpswap.internal.Migration;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolQuote;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PoolTrade;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.ProgramAddress;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.streams.rpc.internal.TransactionJson;
import dev.harrier.testkit.Mainnet;
import java.lang.management.ManagementFactory;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PumpSwap as mainnet showed it, against what was worked out from the same captures without Harrier. */
class PoolCapturesTest {
    private static final String ACCOUNTS = "pumpswap-accounts-pool-2026-11.json";

    @Test
    void theFixedAddressesAreDerived() {
        assertThat(ProgramAddress.find(PumpSwap.PROGRAM, "global_config").address())
                .isEqualTo(PumpSwap.GLOBAL_CONFIG);
        assertThat(ProgramAddress.find(PumpSwap.PROGRAM, "__event_authority").address())
                .isEqualTo(PumpSwap.EVENT_AUTHORITY);
        assertThat(ProgramAddress.find(Pump.FEE_PROGRAM, "fee_config", PumpSwap.PROGRAM)
                        .address())
                .isEqualTo(PumpSwap.FEE_CONFIG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"migrate-boost-2026-10", "migrate-mayhem-2026-11"})
    void aMigrationOpensTheSamePoolFromItsInstructionsAndFromItsCutLog(String name) {
        ParsedTransaction whole = transaction(name);
        JsonNode computed = computed("pumpswap-" + name + ".json");
        for (ParsedTransaction seen : List.of(whole, new ParsedTransaction(null, 0, false, List.of(), whole.logs()))) {
            assertThat(EventScanner.all(seen)).isEmpty();
            assertThat(PoolEventScanner.all(seen)).singleElement().satisfies(event -> {
                assertThat(PumpSwap.pool(((Migration) event).mint()))
                        .isEqualTo(event.pool())
                        .hasToString(computed.get("canonicalPool").asText());
                assertThat(event.reserves().base())
                        .isEqualTo(computed.get("baseVaultAfter").asLong());
                assertThat(event.reserves().quote())
                        .isEqualTo(computed.get("effectiveQuoteAfter").asLong());
                assertThat(event.reserves().realQuote())
                        .isEqualTo(computed.get("quoteVaultAfter").asLong());
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"sell_v2-2026-10,userReceives", "buy-cpi-2026-11,userPays"})
    void aTradeGivesItsAmountAndTheReservesAfterIt(String name, String amount) {
        JsonNode computed = computed("pumpswap-" + name + ".json");
        PoolTrade trade = (PoolTrade) PoolEventScanner.all(transaction(name)).get(0);
        assertThat(trade.quoteAmount()).isEqualTo(computed.get(amount).asLong());
        assertThat(trade.reserves().base())
                .isEqualTo(computed.get("baseVaultAfter").asLong());
        assertThat(trade.reserves().quote())
                .isEqualTo(computed.get("effectiveQuoteAfter").asLong());
        assertThat(new PoolEventScanner(trade.pool()::isAt).scan(transaction(name)))
                .containsExactly(trade);
        assertThat(new PoolEventScanner(trade.user()::isAt).scan(transaction(name)))
                .isEmpty();
    }

    @Test
    void aCollapsedPoolCannotPayWhatItsPriceSays() {
        JsonNode computed = computed(ACCOUNTS);
        JsonNode accounts = Mainnet.json(ACCOUNTS);
        Pool pool = Pool.read(data(accounts.get(0)));
        PoolReserves reserves = pool.reserves(balance(accounts.get(1)), balance(accounts.get(2)), Coin.STANDARD_SUPPLY);
        Coin coin = new Coin(
                pool.baseMint(),
                Programs.ZERO,
                Programs.TOKEN_2022,
                Programs.ZERO,
                pool.coinCreator(),
                false,
                false,
                0,
                Coin.STANDARD_SUPPLY);
        PoolFeeSchedule fees = PoolFeeSchedule.read(
                data(accounts.get(3)), data(Mainnet.json("pumpswap-account-fee-config-4097.json")));
        FeeConfig.Fees rates = fees.rates(coin, reserves);

        assertThat(reserves.realQuote()).isEqualTo(computed.get("realQuote").asLong());
        assertThat(fees.recipients(coin).fee()).as("none of the retired ones").isIn(ProgramSettings.FEE_RECIPIENTS);
        assertThat(computed.get("hypotheticalSells")).hasSize(2).allSatisfy(sale -> {
            long tokens = sale.get("tokens").asLong();
            assertThat(PoolQuote.sellTokens(reserves, rates, tokens).proceeds())
                    .isEqualTo(sale.get("userReceives").asLong());
            assertThat(PoolQuote.sellAtMost(reserves, rates, tokens).tokens() == tokens)
                    .isEqualTo(sale.get("vaultCanPay").asBoolean());
        });
    }

    @Test
    void aTradeInAPoolThatNobodyFollowsIsScannedWithoutAllocating() {
        ParsedTransaction sale = transaction("sell_v2-2026-10");
        PoolEventScanner scanner = new PoolEventScanner(Programs.USDC::isAt);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        scanner.scan(sale);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 10_000; i++) {
            scanner.scan(sale);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }

    private static ParsedTransaction transaction(String name) {
        JsonNode file = Mainnet.json("pumpswap-" + name + ".json");
        JsonNode transaction = file.has("result") ? file.get("result") : file;
        // Two of the captures lack their top-level instructions.
        transaction.withArray("/transaction/message/instructions");
        return TransactionJson.read(transaction);
    }

    private static JsonNode computed(String file) {
        return Mainnet.json("expected-pumpswap.json").required(file).required("computed");
    }

    private static long balance(JsonNode tokenAccount) {
        return LittleEndian.getLong(data(tokenAccount), TokenAccount.AMOUNT_AT);
    }

    private static byte[] data(JsonNode account) {
        return Base64.getDecoder().decode(account.at("/value/data/0").asText());
    }
}
