package dev.harrier.sniper.engine.internal;

import static dev.harrier.sniper.engine.internal.EngineFixture.SOL;
import static dev.harrier.sniper.engine.internal.EngineFixture.START;
import static dev.harrier.sniper.engine.internal.EngineFixture.mint;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.CreateEvent;
import dev.harrier.core.pump.internal.PumpEvent;
import dev.harrier.core.pump.internal.Reserves;
import dev.harrier.core.pump.internal.TradeEvent;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.Signals;
import dev.harrier.sniper.market.internal.ChainPosition;
import dev.harrier.sniper.market.internal.Input;
import dev.harrier.sniper.market.internal.Market;
import dev.harrier.sniper.market.internal.ObservedTransaction;
import java.nio.ByteBuffer;
import java.util.List;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Coin 1, launched in slot 100, whose trades follow from one another as the program's do. It is due at 80 SOL. */
final class SignalFixture {
    static final long PERCENT = Coin.STANDARD_SUPPLY / 100;
    static final long LAUNCH_SLOT = 100;
    static final Address LAUNCHER = wallet(1_000);
    static final Address CREATOR = wallet(1_001);
    static final Address ROUTER = Address.of("ARu4n5mFdZogZAravu7CcizaojWnS6oqka37gdLT5SZn");

    final EngineFixture engine;
    long sold;
    private long transactions;

    SignalFixture(Filter... filters) {
        engine = new EngineFixture(
                        EngineFixture.rules(8_000, MarketCapBasis.RESERVES, 0).withFilters(List.of(filters)),
                        EngineFixture.ORDER)
                .priced(100);
        engine.news();
    }

    static Address wallet(int number) {
        byte[] key = new byte[Address.LENGTH];
        Ed25519.generatePublicKey(ByteBuffer.allocate(32).putInt(number).array(), 0, key, 0);
        return Address.of(key);
    }

    static CreateEvent launch(int coin, Address launcher, String name, String symbol, String uri, long millis) {
        Reserves opening = Reserves.STANDARD;
        return new CreateEvent(
                name,
                symbol,
                uri,
                mint(coin),
                mint(-coin),
                launcher,
                CREATOR,
                millis / 1000,
                opening.virtualToken(),
                opening.virtualQuote(),
                opening.realToken(),
                Coin.STANDARD_SUPPLY,
                Programs.TOKEN_2022,
                false,
                false,
                Programs.ZERO,
                0,
                0,
                false,
                0);
    }

    static CreateEvent launch() {
        return launch(1, LAUNCHER, "Coin", "C", "", START);
    }

    /** Of a tenth of a SOL, far below the threshold. Negative tokens are a sale. */
    TradeEvent trade(Address user, long tokens) {
        return trade(user, tokens, 31 * SOL);
    }

    TradeEvent trade(Address user, long tokens, long reservesAfter) {
        sold += tokens;
        Reserves after = new Reserves(
                Reserves.STANDARD.virtualToken() - sold, reservesAfter, Reserves.STANDARD.realToken() - sold);
        return TradeEvent.brief(mint(1), user, tokens > 0, SOL / 10, Math.abs(tokens), after, CREATOR);
    }

    ObservedTransaction transaction(long slot, PumpEvent... events) {
        transactions++;
        return new ObservedTransaction(
                "feed", ChainPosition.ofTransaction(slot, transactions, transactions), () -> "", List.of(events), true);
    }

    SignalFixture see(long slot, PumpEvent... events) {
        return deliver(transaction(slot, events));
    }

    SignalFixture deliver(ObservedTransaction observed) {
        engine.tell(new Input.Transactions(List.of(observed)));
        return this;
    }

    Market market() {
        return engine.engine.market();
    }

    Signals signals(int coin) {
        return market().signals(market().find(mint(coin)), null);
    }
}
