package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.CompleteEvent;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.EventScanner;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.ParsedTransaction;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.simulator.internal.chain.Update;
import dev.harrier.simulator.internal.program.Curves;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.testkit.Mainnet;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MarketTest extends Fixture {
    @ParameterizedTest
    @EnumSource(CoinType.class)
    void eventsAndAccountsAgreeForEveryKind(CoinType kind) throws Exception {
        GeyserReader reader = stream(GeyserReader.PUMP);
        Address mint = market.launch("Näme", "SYM", kind);
        market.buy(mint, SOL);
        market.sell(mint, 1_000_000_000);
        List<PumpEvent> events = reader.drain().stream()
                .flatMap(update -> GeyserReader.events(update).stream())
                .toList();

        CreateEvent launch = (CreateEvent) events.get(0);
        assertThat(launch.name()).isEqualTo("Näme");
        assertThat(launch.bondingCurve()).isEqualTo(Pump.bondingCurve(mint));
        assertThat(launch.tokenProgram())
                .isEqualTo(kind == CoinType.LEGACY_TOKEN ? Programs.TOKEN : Programs.TOKEN_2022);
        assertThat(launch.isMayhemMode()).isEqualTo(kind == CoinType.MAYHEM);
        assertThat(launch.isCashbackEnabled()).isEqualTo(kind == CoinType.CASHBACK);
        assertThat(launch.quoteMint()).isEqualTo(kind == CoinType.USDC ? Programs.USDC : Programs.ZERO);

        TradeEvent buy = (TradeEvent) events.get(1);
        assertThat(buy.amount() + buy.fee() + buy.creatorFee() + buy.cashback()).isBetween(SOL - 1, SOL);
        assertThat(buy.solAmount() == 0).isEqualTo(kind == CoinType.USDC);

        byte[] account = Rpc.account(simulator, launch.bondingCurve());
        assertThat(account).hasSize(206);
        assertThat(BondingCurve.read(account).reserves())
                .isEqualTo(((TradeEvent) events.get(2)).reserves())
                .isEqualTo(market.reserves(mint));
        assertThat(BondingCurve.read(account).createdAtSlot()).isEqualTo(market.slot());
    }

    @ParameterizedTest
    @EnumSource(TransactionStyle.class)
    void eachStyleHasItsShape(TransactionStyle style) throws Exception {
        Address mint = launch();
        GeyserReader reader = stream(GeyserReader.PUMP);
        market.launch("Styled", "STY", CoinType.STANDARD, style);
        market.buy(mint, SOL, style);
        boolean real = style != TransactionStyle.FAILED && style != TransactionStyle.FORGED;
        assertThat(market.reserves(mint).equals(Reserves.STANDARD)).isEqualTo(!real);
        assertThat(reader.drain()).hasSize(2).allSatisfy(message -> {
            Update update = new Update(message);
            ParsedTransaction whole = Curves.parse(update);
            assertThat(EventScanner.all(whole)).hasSize(real ? 1 : 0);
            assertThat(EventScanner.all(new ParsedTransaction(null, 0, update.failed(), List.of(), whole.logs())))
                    .isEqualTo(style == TransactionStyle.CUT_LOGS ? List.of() : EventScanner.all(whole));
            assertThat(update.failed()).isEqualTo(style == TransactionStyle.FAILED);
            assertThat(whole.logs().contains("Log truncated")).isEqualTo(style == TransactionStyle.CUT_LOGS);
            assertThat(whole.logs().toString().contains("Program data: "))
                    .isEqualTo(style != TransactionStyle.CUT_LOGS && style != TransactionStyle.FAILED);
            Message wire = WireFormat.read(WireFormat.write(update.signed())).message();
            assertThat(wire.version())
                    .isEqualTo(
                            style == TransactionStyle.V1
                                    ? Message.Version.V1
                                    : style == TransactionStyle.ROUTED ? Message.Version.V0 : Message.Version.LEGACY);
            assertThat(wire.keys().contains(Pump.PROGRAM)).isEqualTo(style != TransactionStyle.ROUTED);
        });
    }

    @Test
    void everySeededTransactionFitsAPacketAndNamesOnlyItsOwnKeys() {
        assertThat(Samples.of(4, 1500)).allSatisfy(message -> {
            Update update = new Update(message);
            SignedMessage signed = update.signed();
            assertThat(WireFormat.write(signed).length)
                    .isLessThanOrEqualTo(signed.message().version() == Message.Version.V1 ? 4096 : 1232);
            assertThat(Curves.parse(update).steps())
                    .allMatch(step -> step.program() != null && !step.accounts().contains(null));
        });
    }

    @Test
    void theLastBuyTakesWhatIsLeftAndGraduates() throws Exception {
        Address mint = launch();
        GeyserReader reader = stream(GeyserReader.PUMP);
        market.buy(mint, 500 * SOL);
        List<PumpEvent> events = GeyserReader.events(reader.drain().get(0));
        assertThat(((TradeEvent) events.get(0)).realSolReserves() / 1e9).isCloseTo(85.005, within(0.001));
        assertThat(events.get(1)).isInstanceOf(CompleteEvent.class);
        assertThat(BondingCurve.read(Rpc.account(simulator, Pump.bondingCurve(mint)))
                        .complete())
                .isTrue();
        assertThatThrownBy(() -> market.buy(mint, SOL)).hasMessageContaining("has graduated");
    }

    @Test
    void impossibleTradesAreRefusedByName() {
        Address mint = launch();
        assertThatThrownBy(() -> market.sell(mint, 1)).hasMessageContaining("traders hold 0");
        assertThatThrownBy(() -> market.buy(mint, 0)).hasMessageContaining("buys no tokens");
        assertThatThrownBy(() -> market.buy(Pump.GLOBAL, SOL)).hasMessageContaining("no coin");
    }

    @Test
    void aRealCaptureIsSentAsItIsAndItsCoinAdopted() throws Exception {
        SubscribeUpdate capture = SubscribeUpdate.parseFrom(Mainnet.bytes("geyser-create_v2-txv1-2026-09.pb"));
        GeyserReader reader = stream(GeyserReader.PUMP);
        market.publish(capture);
        assertThat(reader.drain())
                .containsExactly(
                        capture.toBuilder().clearFilters().addFilters("pump").build());
        assertThat(market.reserves(GeyserReader.events(capture).get(0).mint())).isEqualTo(Reserves.STANDARD);
    }

    @Test
    void playSendsWhatSamplesHold() throws Exception {
        start(new Simulator.Options().seed(8).clock(Clock.fixed(Samples.TIME, ZoneOffset.UTC)));
        GeyserReader reader = stream(GeyserReader.PUMP);
        simulator.play();
        for (SubscribeUpdate expected : Samples.of(8, 25)) {
            SubscribeUpdate update = reader.next();
            assertThat((update.hasPing() ? reader.next() : update).getTransaction())
                    .isEqualTo(expected.getTransaction());
        }
    }
}
