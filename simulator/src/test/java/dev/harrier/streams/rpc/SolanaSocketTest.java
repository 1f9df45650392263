package dev.harrier.streams.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.simulator.CoinType;
import dev.harrier.simulator.internal.Market;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.TransactionStyle;
import dev.harrier.streams.Commitment;
import dev.harrier.testkit.Inbox;
import dev.harrier.transport.ConnectionStatus;
import dev.harrier.transport.ConnectionStatus.State;
import dev.harrier.transport.ServiceException;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SolanaSocketTest {
    @AutoClose
    private final Simulator simulator = Simulator.start(new Simulator.Options().token("the-secret"));

    private final Market market = simulator.market();
    private final Inbox<ConnectionStatus> statuses = new Inbox<>();

    @AutoClose
    private final SolanaSocket socket = SolanaSocket.open(simulator.webSocketUrl(), statuses);

    private <T> Inbox<T> listen(Topic<T> topic) {
        Inbox<T> inbox = new Inbox<>();
        socket.subscribe(topic, inbox);
        return inbox;
    }

    /** Requests are answered in order, so once this one is refused the earlier ones are in force. */
    private void awaitAnswers() {
        assertThatThrownBy(socket.subscribe(Topic.vote(), vote -> {}).ended()::join)
                .cause()
                .isInstanceOf(ServiceException.class)
                .hasMessageContaining("-32601");
    }

    @Test
    void deliversEveryKindTyped() {
        Address mint = market.launch("Coin", "COIN", CoinType.STANDARD);
        Address curve = Pump.bondingCurve(mint);
        market.nextSlot();
        var accounts = listen(Topic.account(curve));
        var curves = listen(Topic.program(Pump.PROGRAM).dataSize(206).memcmp(0, BondingCurve.DISCRIMINATOR));
        var logs = listen(Topic.logs(mint).commitment(Commitment.PROCESSED));
        var slots = listen(Topic.slot());
        var steps = listen(Topic.slotsUpdates());
        var roots = listen(Topic.root());
        var blocks = listen(Topic.block(mint).encoding(Encoding.JSON));
        var transactions = listen(Topic.transaction(mint).encoding(Encoding.JSON_PARSED));
        awaitAnswers();

        long slot = market.slot();
        market.buy(mint, 1_000_000_000, TransactionStyle.V1);
        String signature = logs.next().signature();
        Inbox<Notification.Signature> outcomes = new Inbox<>();
        Subscription once = socket.subscribe(Topic.signature(signature), outcomes);
        awaitAnswers();
        market.nextSlot();

        Notification.Account account = accounts.next();
        assertThat(BondingCurve.read(account.data()).reserves()).isEqualTo(market.reserves(mint));
        assertThat(account.rentEpoch()).hasToString("18446744073709551615");
        assertThat(account.owner()).isEqualTo(Pump.PROGRAM);
        assertThat(curves.next().address()).isEqualTo(curve);
        assertThat(slots.next().parent()).isEqualTo(slot);
        assertThat(steps.next(step -> step.type().equals("frozen")).details().has("stats"))
                .isTrue();
        assertThat(roots.next().slot()).isEqualTo(slot);
        assertThat(blocks.next()
                        .block()
                        .at("/transactions/0/transaction/signatures/0")
                        .asText())
                .isEqualTo(signature);
        assertThat(transactions.next().signature()).isEqualTo(signature);
        assertThat(outcomes.next()).isEqualTo(new Notification.Signature(slot, false, null));
        once.ended().join();
        assertThat(socket.malformed()).isZero();
    }

    @Test
    void goesOnAfterAResetAndUnsubscribesWhenClosed() {
        var slots = listen(Topic.slot());
        awaitAnswers();
        simulator.provider().reset();
        statuses.next(status -> status.state() == State.RECONNECTING);
        statuses.next(status -> status.state() == State.CONNECTED);
        market.nextSlot();
        assertThat(slots.next().slot()).isEqualTo(market.slot());

        socket.close();
        await().until(() ->
                simulator.rpcCalls().stream().anyMatch(call -> call.method().equals("slotUnsubscribe")));
        socket.subscribe(Topic.root(), root -> {}).ended().join();
    }

    @Test
    void aListenerThatThrowsEndsOnlyItsOwnSubscription() {
        Subscription broken = socket.subscribe(Topic.slot(), slot -> {
            throw new IllegalStateException("mine");
        });
        var slots = listen(Topic.slot());
        awaitAnswers();
        market.nextSlot();
        market.nextSlot();

        assertThatThrownBy(broken.ended()::join).hasRootCauseMessage("mine");
        assertThat(slots.next().slot() + 1).isEqualTo(slots.next().slot());
    }

    @Test
    void aRefusedKeyEndsEverySubscriptionWithoutQuotingIt() {
        URI wrong = URI.create(simulator.webSocketUrl().toString().replace("the-secret", "wrong-secret"));
        try (SolanaSocket refused = SolanaSocket.open(wrong, status -> {})) {
            assertThatThrownBy(refused.subscribe(Topic.slot(), slot -> {}).ended()::join)
                    .hasMessageContaining("401")
                    .hasMessageNotContaining("secret");
        }
    }
}
