package dev.harrier.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.TextFormat;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.simulator.internal.Samples;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.streams.geyser.proto.GetBlockHeightRequest;
import dev.harrier.streams.geyser.proto.GetLatestBlockhashRequest;
import dev.harrier.streams.geyser.proto.GetSlotRequest;
import dev.harrier.streams.geyser.proto.GeyserGrpc;
import dev.harrier.streams.geyser.proto.IsBlockhashValidRequest;
import dev.harrier.streams.geyser.proto.PingRequest;
import dev.harrier.streams.geyser.proto.SubscribeReplayInfoRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestPing;
import dev.harrier.streams.geyser.proto.SubscribeUpdate;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import dev.harrier.streams.geyser.proto.SubscribeUpdateBlockMeta;
import dev.harrier.streams.geyser.proto.SubscribeUpdateTransaction;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeyserTest extends Fixture {
    private static final String PUMP = Pump.PROGRAM.toString();

    private static SubscribeRequest request(String text) throws IOException {
        return TextFormat.parse(text, SubscribeRequest.class);
    }

    private static Stream<String> names(List<SubscribeUpdate> updates) {
        return updates.stream().map(update -> String.join("+", new TreeSet<>(update.getFiltersList())));
    }

    @Test
    void aPingComesAtOnceAndAPongIgnoresFilters() throws Exception {
        GeyserReader reader = stream();
        assertThat(reader.next().hasPing()).isTrue();
        reader.send(GeyserReader.PUMP.toBuilder()
                .setPing(SubscribeRequestPing.newBuilder().setId(7))
                .build());
        assertThat(reader.next().getPong().getId()).isEqualTo(7);
        launch();
        assertThat(reader.drain()).isEmpty();
        assertThat(simulator.subscribers()).isZero();
    }

    @Test
    void transactionFiltersAreNamedAndEachRequestReplacesTheLast() throws Exception {
        GeyserReader reader = stream(request("""
                transactions { key: 'ok' value { failed: false account_include: '%1$s' } }
                transactions { key: 'failed' value { failed: true } }
                transactions { key: 'votes' value { vote: true } }
                transactions { key: 'creates' value { account_required: ['%1$s', '%2$s'] } }
                transactions { key: 'trades' value { account_exclude: '%2$s' } }
                """.formatted(PUMP, Pump.MINT_AUTHORITY)));
        launchAndTrade();
        List<SubscribeUpdate> updates = reader.drain();
        assertThat(names(updates)).containsExactly("creates+ok", "ok+trades", "ok+trades", "failed+trades");
        assertThat(updates)
                .allMatch(SubscribeUpdate::hasCreatedAt)
                .extracting(update -> update.getTransaction().getTransaction().getIndex())
                .containsExactly(0L, 1L, 2L, 3L);
        assertThat(simulator.subscribers()).isOne();

        reader.subscribe(request(
                "transactions_status { key: 'one' value { signature: '%s' } }".formatted(signature(updates.get(3)))));
        updates.forEach(market::publish);
        assertThat(reader.drain())
                .singleElement()
                .matches(update -> update.getTransactionStatus().hasErr());

        reader.subscribe(request(""));
        launch();
        assertThat(reader.drain()).isEmpty();
    }

    @Test
    void accountFiltersAndSlicesApply() throws Exception {
        Address mint = launch();
        GeyserReader reader = stream(request("""
                accounts { key: 'mine' value { account: '%s' } }
                accounts { key: 'curves' value { owner: '%s' filters { datasize: 206 } } }
                accounts { key: 'done' value { filters { memcmp { offset: 48 base58: '2' } } filters { lamports { gt: 1000000000 } } } }
                accounts { key: 'unsigned' value { nonempty_txn_signature: false } }
                accounts_data_slice { offset: 16 length: 8 }
                accounts_data_slice { offset: 48 length: 1 }
                accounts_data_slice { offset: 200 length: 7 }
                """.formatted(Pump.bondingCurve(mint), PUMP)));
        launch();
        market.buy(mint, SOL);
        market.buy(mint, 100 * SOL);
        List<SubscribeUpdate> updates = reader.drain();
        assertThat(names(updates)).containsExactly("curves", "curves+mine", "curves+done+mine");
        SubscribeUpdateAccountInfo last = updates.get(2).getAccount().getAccount();
        assertThat(last.getData().toByteArray())
                .isEqualTo(new ByteWriter()
                        .u64(market.reserves(mint).virtualQuote())
                        .u8(1)
                        .toBytes());
        assertThat(last.getWriteVersion())
                .isGreaterThan(updates.get(1).getAccount().getAccount().getWriteVersion());
        assertThat(last.getTxnSignature()).hasSize(64);
    }

    @Test
    void aSlotEndsWithItsBlockMetaAndStatuses() throws Exception {
        GeyserReader reader = stream(request("""
                slots { key: 'plain' }
                slots { key: 'own' value { filter_by_commitment: true } }
                slots { key: 'inter' value { interslot_updates: true } }
                blocks { key: 'block' value { account_include: '%s' } }
                blocks_meta { key: 'meta' }
                """.formatted(Pump.MINT_AUTHORITY)));
        launchAndTrade();
        market.nextSlot();
        List<SubscribeUpdate> updates = reader.drain();
        assertThat(names(updates))
                .containsExactly(
                        "inter", "block", "meta", "inter+own+plain", "inter+plain", "inter+plain", "inter", "inter");
        assertThat(updates.get(1).getBlock().getTransactionsCount()).isOne();
        SubscribeUpdateBlockMeta meta = updates.get(2).getBlockMeta();
        assertThat(meta.getExecutedTransactionCount()).isEqualTo(4);

        GeyserGrpc.GeyserBlockingStub unary = GeyserGrpc.newBlockingStub(reader.channel);
        assertThat(unary.getLatestBlockhash(GetLatestBlockhashRequest.getDefaultInstance())
                        .getBlockhash())
                .isEqualTo(meta.getBlockhash());
        assertThat(unary.getBlockHeight(GetBlockHeightRequest.getDefaultInstance())
                        .getBlockHeight())
                .isEqualTo(meta.getBlockHeight().getBlockHeight());
        assertThat(unary.getSlot(GetSlotRequest.getDefaultInstance()).getSlot()).isEqualTo(meta.getSlot() + 1);
        assertThat(unary.isBlockhashValid(IsBlockhashValidRequest.newBuilder()
                                .setBlockhash(meta.getBlockhash())
                                .build())
                        .getValid())
                .isTrue();
        assertThat(unary.isBlockhashValid(IsBlockhashValidRequest.newBuilder()
                                .setBlockhash(PUMP)
                                .build())
                        .getValid())
                .isFalse();
        assertThat(unary.ping(PingRequest.newBuilder().setCount(3).build()).getCount())
                .isEqualTo(3);
    }

    @Test
    void confirmedDataWaitsForTheSlotAndKeepsOnlyLastWrites() throws Exception {
        GeyserReader reader =
                stream(request("commitment: CONFIRMED transactions { key: 't' } accounts { key: 'a' value { owner: '"
                        + PUMP + "' } }"));
        launchAndTrade();
        assertThat(reader.drain()).isEmpty();
        market.nextSlot();
        assertThat(names(reader.drain())).containsExactly("t", "t", "t", "a", "t");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "transactions { key: 't' value { account_include: 'nonsense' } }",
                "accounts { key: 'a' value { filters { datasize: 1 } filters { datasize: 2 } } }",
                "accounts_data_slice { offset: 8 length: 8 } accounts_data_slice { offset: 10 length: 1 }"
            })
    void aBadFilterEndsTheStream(String text) throws Exception {
        GeyserReader reader = stream();
        reader.send(request(text));
        assertThat(reader.status().getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
        assertThat(reader.status().getDescription()).startsWith("failed to create filter: ");
    }

    @Test
    void replayIsInclusiveAndBounded() throws Exception {
        start(new Simulator.Options().replaySlots(2));
        GeyserReader live = stream(GeyserReader.PUMP);
        for (int i = 0; i < 4; i++) {
            market.nextSlot();
            launch();
        }
        long first = market.slot() - 2;
        assertThat(stream()
                        .subscribe(
                                GeyserReader.PUMP.toBuilder().setFromSlot(first).build()))
                .isEqualTo(live.drain().subList(1, 4));
        assertThat(GeyserGrpc.newBlockingStub(live.channel)
                        .subscribeReplayInfo(SubscribeReplayInfoRequest.getDefaultInstance())
                        .getFirstAvailable())
                .isEqualTo(first);
        assertThat(refusal(first - 1))
                .isEqualTo(
                        "OUT_OF_RANGE broadcast from " + (first - 1) + " is not available, last available: " + first);
        assertThat(refusal(market.slot() + 1)).isEqualTo("INTERNAL failed to get replay response");
        provider.refuseReplay(true);
        assertThat(refusal(first)).isEqualTo("INTERNAL from_slot is not supported");
    }

    private String refusal(long fromSlot) throws Exception {
        GeyserReader reader = stream();
        reader.send(GeyserReader.PUMP.toBuilder().setFromSlot(fromSlot).build());
        return reader.status().getCode() + " " + reader.status().getDescription();
    }

    @Test
    void aFloodFinishesSlotsAndForgetsThem() {
        SubscribeUpdate sample = Samples.of(1, 1).get(0).toBuilder()
                .setTransaction(SubscribeUpdateTransaction.getDefaultInstance())
                .build();
        IntStream.range(0, 50_000).forEach(i -> market.publish(sample));
        assertThat(market.slot()).isEqualTo(Ledger.FIRST_SLOT + 5);
        assertThat(GeyserGrpc.newBlockingStub(stream().channel)
                        .subscribeReplayInfo(SubscribeReplayInfoRequest.getDefaultInstance())
                        .getFirstAvailable())
                .isEqualTo(market.slot() - 2);
    }

    @Test
    void aReaderThatStallsIsCutOff() throws Exception {
        start(new Simulator.Options().lagBytes(100_000));
        GeyserReader reader = closing(new GeyserReader(GeyserReader.plaintext(simulator.geyserUrl()), null, 2));
        reader.subscribe(GeyserReader.PUMP);
        SubscribeUpdate sample = Samples.of(1, 1).get(0);
        for (int i = 0; i < 20_000 && simulator.subscribers() > 0; i++) {
            market.publish(sample);
        }
        reader.resume();
        assertThat(reader.status().getDescription()).isEqualTo("lagged to send an update");
    }

    @Test
    void rawBytesReachEveryStream() throws Exception {
        GeyserReader reader = stream(request(""));
        SubscribeUpdate odd =
                SubscribeUpdate.newBuilder().addFilters("nobody asked").build();
        market.publishRaw(odd.toByteArray());
        assertThat(reader.drain()).containsExactly(odd);
    }
}
