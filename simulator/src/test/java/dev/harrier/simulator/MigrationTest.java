package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.pumpswap.internal.Migration;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PoolEvent;
import dev.harrier.core.pumpswap.internal.PoolEventScanner;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolTrade;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MigrationTest extends Fixture {
    private static final Address WALLET = Keys.random(new Random(5));

    @ParameterizedTest
    @EnumSource(names = {"STANDARD", "LEGACY_TOKEN", "CASHBACK", "MAYHEM"})
    void aSubscriberToThePoolAloneSeesTheMigrationAndEveryTradeOnBothTransports(CoinType type) throws Exception {
        Address mint = market.launch("Test", "TEST", type);
        Address pool = PumpSwap.pool(mint);
        GeyserReader geyser = stream(SubscribeRequest.newBuilder()
                .putTransactions(
                        "pool",
                        SubscribeRequestFilterTransactions.newBuilder()
                                .addAccountInclude(pool.toString())
                                .build())
                .build());
        SocketReader socket = socket("logs", "{'mentions':['" + pool + "']},{'commitment':'processed'}");
        market.buy(mint, 100 * SOL);
        assertThat(market.migrate(mint)).isEqualTo(pool);
        long tokens = market.buy(mint, 10 * SOL, TransactionStyle.ROUTED, WALLET);
        market.buy(mint, SOL, TransactionStyle.FAILED);
        market.sell(mint, tokens, TransactionStyle.FORGED);
        long proceeds = market.sell(mint, tokens / 2, TransactionStyle.V1, WALLET);

        List<PoolEvent> events = geyser.drain().stream()
                .flatMap(update -> GeyserReader.poolEvents(update).stream())
                .toList();
        assertThat(events).hasSize(3);
        assertThat(((Migration) events.get(0)).completed().mint()).isEqualTo(mint);
        assertThat(((PoolTrade) events.get(1)).tokens()).isEqualTo(tokens);
        PoolTrade sale = (PoolTrade) events.get(2);
        assertThat(sale.user()).isEqualTo(WALLET);
        assertThat(sale.quoteAmount()).isEqualTo(proceeds);
        assertThat(sale.reserves().following(events.get(0).reserves())).isEqualTo(market.poolReserves(mint));

        List<PoolEvent> logged = socket.drain().stream()
                .map(result -> new ParsedTransaction(
                        null,
                        0,
                        result.at("/value").hasNonNull("err"),
                        List.of(),
                        result.at("/value/logs")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList()))
                .flatMap(transaction -> PoolEventScanner.all(transaction).stream())
                .toList();
        assertThat(((Migration) logged.get(0)).completed())
                .as("cut, as on mainnet")
                .isNull();
        assertThat(logged)
                .map(PoolEvent::reserves)
                .isEqualTo(events.stream().map(PoolEvent::reserves).toList());

        Pool account = Pool.read(Rpc.account(simulator, pool));
        assertThat(account.reserves(
                        balance(account.poolBaseTokenAccount()),
                        balance(account.poolQuoteTokenAccount()),
                        Coin.STANDARD_SUPPLY))
                .isEqualTo(market.poolReserves(mint));
        assertThat(BondingCurve.read(Rpc.account(simulator, Pump.bondingCurve(mint)))
                        .reserves())
                .isEqualTo(new Reserves(0, 0, 0, 0));
    }

    @Test
    void pumpSwapsSettingsAreServed() throws Exception {
        assertThat(PoolFeeSchedule.read(
                        Rpc.account(simulator, PumpSwap.GLOBAL_CONFIG), Rpc.account(simulator, PumpSwap.FEE_CONFIG)))
                .matches(PoolFeeSchedule::allowSelling)
                .satisfies(fees -> assertThat(fees.feeConfig().feeTiers()).hasSize(25));
    }

    @Test
    void aGivenWalletTradesOnTheCurve() throws Exception {
        Address mint = launch();
        GeyserReader reader = stream(GeyserReader.PUMP);
        market.sell(mint, market.buy(mint, SOL, TransactionStyle.DIRECT, WALLET), TransactionStyle.ROUTED, WALLET);
        assertThat(reader.drain())
                .map(update -> ((TradeEvent) GeyserReader.events(update).get(0)).user())
                .containsExactly(WALLET, WALLET);
    }

    @Test
    void onlyAGraduatedSolCoinMigratesAndOnlyOnce() {
        Address mint = launch();
        assertThatThrownBy(() -> market.migrate(mint)).hasMessageContaining("has not graduated");
        market.buy(mint, 87 * SOL);
        assertThatThrownBy(() -> market.sell(mint, SOL)).hasMessageContaining("has graduated");
        market.migrate(mint);
        assertThatThrownBy(() -> market.migrate(mint)).hasMessageContaining("has migrated");
        assertThatThrownBy(() -> market.sell(mint, Coin.STANDARD_SUPPLY)).hasMessageContaining("at most");
        assertThatThrownBy(() -> market.buy(mint, 1)).hasMessageContaining("buys no tokens");
        assertThatThrownBy(() -> market.migrate(market.launch("Test", "TEST", CoinType.USDC)))
                .hasMessageContaining("quoted in SOL");
    }

    private long balance(Address tokenAccount) throws Exception {
        return LittleEndian.getLong(Rpc.account(simulator, tokenAccount), TokenAccount.AMOUNT_AT);
    }
}
