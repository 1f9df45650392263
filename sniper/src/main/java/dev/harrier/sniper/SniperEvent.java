package dev.harrier.sniper;

import dev.harrier.core.solana.Address;
import dev.harrier.transport.ConnectionStatus;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the sniper saw or decided. Events are immutable, and safe on any thread. Lamports and tokens are in their smallest units.
 *
 * <p>Later releases may add kinds of event and components, so ignore the kinds you do not know, and use accessors
 * rather than record patterns.
 */
public sealed interface SniperEvent {
    /** When it happened, by the sniper's clock. */
    Instant time();

    /** An event about one coin. */
    sealed interface CoinEvent extends SniperEvent {
        /** The coin. */
        Address mint();
    }

    /** A feed is subscribed and a buy could be built. Sent once. The buyer is null if there is none. */
    record Ready(
            @Override Instant time,
            List<String> feeds,
            @Nullable Address buyer,
            BigDecimal solUsd) implements SniperEvent {}

    /** A feed, the JSON-RPC server or the price server came or went. */
    record Connection(
            @Override Instant time,
            String source,
            ConnectionStatus.State state,
            @Nullable String cause,
            Duration retryIn)
            implements SniperEvent {}

    /**
     * A new coin. Its name, symbol and URI are a stranger's text, unchanged.
     *
     * @param quoteMint the zero key for SOL
     * @param source the feed that delivered it first
     * @param launcher the wallet that signed the launch, which may name any address as the creator
     */
    record Launch(
            @Override Instant time,
            @Override Address mint,
            Address bondingCurve,
            Address creator,
            String name,
            String symbol,
            String uri,
            Address quoteMint,
            Address tokenProgram,
            boolean mayhem,
            boolean cashback,
            long slot,
            String signature,
            String source,
            Address launcher)
            implements CoinEvent {
        /** Signed by its creator. */
        public Launch(
                Instant time,
                Address mint,
                Address bondingCurve,
                Address creator,
                String name,
                String symbol,
                String uri,
                Address quoteMint,
                Address tokenProgram,
                boolean mayhem,
                boolean cashback,
                long slot,
                String signature,
                String source) {
            this(
                    time,
                    mint,
                    bondingCurve,
                    creator,
                    name,
                    symbol,
                    uri,
                    quoteMint,
                    tokenProgram,
                    mayhem,
                    cashback,
                    slot,
                    signature,
                    source,
                    creator);
        }
    }

    /** A batch has closed, and these coins are now monitored. Numbers start at 1. */
    record Batch(@Override Instant time, long number, List<Address> coins) implements SniperEvent {}

    /**
     * A curve's state, and both of its market caps.
     *
     * @param reservesUsd see {@link MarketCapBasis#RESERVES}
     * @param marketCapUsd see {@link MarketCapBasis#PRICE}
     * @param progress the share of the curve's tokens that has been sold, from 0 to 1
     */
    record Valuation(
            long slot,
            long virtualSolReserves,
            long virtualTokenReserves,
            double reservesUsd,
            double marketCapUsd,
            double progress) {}

    /** A monitored coin was judged or has changed. The only kind of event that a slow listener may miss. */
    record Update(@Override Instant time, @Override Address mint, Valuation valuation) implements CoinEvent {}

    /** A monitored coin is at or above the threshold, for the first time. */
    record Eligible(@Override Instant time, @Override Address mint, Valuation valuation, Signals signals)
            implements CoinEvent {
        /** With no signal known. */
        public Eligible(Instant time, Address mint, Valuation valuation) {
            this(time, mint, valuation, Signals.UNKNOWN);
        }
    }

    /**
     * The coin's one buy. It has not been sent anywhere.
     *
     * @param slot of the state that it was quoted from
     * @param spend what it costs, trading fees included, and the most that it can cost. That is the budget, unless the
     *     coin has fewer tokens to sell than the budget pays for
     * @param minTokensOut the program fails the buy rather than give fewer
     * @param transaction in base64. If it is signed, whoever holds it can broadcast it until its blockhash expires
     * @param decisionMicros from the arrival of the input that decided it to the finished bytes
     */
    record Buy(
            @Override Instant time,
            @Override Address mint,
            long slot,
            long spend,
            long tokensOut,
            long minTokensOut,
            Address tokenAccount,
            boolean signed,
            String transaction,
            long decisionMicros)
            implements CoinEvent {
        /** Leaves the transaction out, so that logging an event is safe. */
        @Override
        public String toString() {
            return "Buy[time=%s, mint=%s, spend=%d, tokensOut=%d, minTokensOut=%d, signed=%b]"
                    .formatted(time, mint, spend, tokensOut, minTokensOut, signed);
        }
    }

    /**
     * What the RPC node made of a buy.
     *
     * @param error with the program's name for it; null if it is ok
     * @param usualCause what tends to lie behind that error, if known
     */
    record Simulation(
            @Override Instant time,
            @Override Address mint,
            boolean ok,
            @Nullable String error,
            @Nullable String usualCause,
            long unitsConsumed,
            List<String> logs)
            implements CoinEvent {
        /** Whether the node gave a verdict. If it was down or behind, that says nothing against the buy. */
        public boolean answered() {
            return error == null || !error.startsWith("not simulated: ");
        }
    }

    /**
     * A sale of a paper position, or of a part of it. It has not been sent anywhere.
     *
     * @param reason the exit that asked for it, such as {@code take-profit}
     * @param venue {@code curve} or {@code pumpswap}
     * @param slot of the state that it was quoted from
     * @param lamportsOut what it brings if nobody trades first, after trading fees
     * @param minLamportsOut the program fails the sale rather than give fewer
     * @param transaction in base64, as for a {@link Buy}; null without a buyer
     */
    record Sell(
            @Override Instant time,
            @Override Address mint,
            String reason,
            String venue,
            long slot,
            long tokens,
            long lamportsOut,
            long minLamportsOut,
            boolean signed,
            @Nullable String transaction,
            long decisionMicros)
            implements CoinEvent {
        /** Leaves the transaction out, so that logging an event is safe. */
        @Override
        public String toString() {
            return "Sell[time=%s, mint=%s, reason=%s, tokens=%d, lamportsOut=%d, signed=%b]"
                    .formatted(time, mint, reason, tokens, lamportsOut, signed);
        }
    }

    /**
     * A buy or a sale has taken effect in a position.
     *
     * @param side {@code buy} or {@code sell}
     * @param lamports paid or received, trading fees included
     * @param real whether the stream showed the buyer's own wallet making it. It then replaces a paper fill of the same side
     */
    record Fill(
            @Override Instant time,
            @Override Address mint,
            String side,
            String venue,
            long slot,
            long tokens,
            long lamports,
            boolean real)
            implements CoinEvent {}

    /**
     * What has gone into a position and come out of it, in lamports.
     *
     * @param tokens bought
     * @param spent on the tokens, trading fees included
     * @param received from selling them, trading fees taken off
     * @param networkFees signature and priority fees, of failed attempts too
     * @param rent paid for new accounts, and not won back
     * @param rentReturned won back by closing the token account
     * @param failedAttempts transactions that missed their slippage limit, or came after the curve had sold out
     */
    record Amounts(
            long tokens,
            long spent,
            long received,
            long networkFees,
            long tips,
            long rent,
            long rentReturned,
            long failedAttempts) {
        /** After all costs. */
        public long profit() {
            return received - spent - networkFees - tips - rent;
        }
    }

    /**
     * An open position at what a sale would bring now. Sent after each fill, and otherwise at most once a second.
     *
     * @param amounts so far
     * @param sales how many have filled
     * @param real whether the buyer's own wallet holds the tokens
     * @param worth what selling all that is held would bring, trading fees taken off
     * @param profit after that sale and all costs
     * @param gain what each token would bring over what it cost, which the exits go by: 0.5 for 50%
     */
    record Mark(
            @Override Instant time,
            @Override Address mint,
            String symbol,
            String venue,
            double marketCapUsd,
            Instant decidedAt,
            Instant enteredAt,
            Amounts amounts,
            long tokensHeld,
            int sales,
            boolean real,
            long worth,
            long profit,
            double gain,
            double peakGain)
            implements CoinEvent {}

    /**
     * A position has ended.
     *
     * @param ending the exit of its last sale; {@code missed} if its buy failed. In a backtest also {@code open}, with the
     *     amounts of a sale at the last known price, and {@code unfilled}, if the recording ended before its buy
     */
    record Position(
            @Override Instant time,
            @Override Address mint,
            String symbol,
            String ending,
            Instant decidedAt,
            Amounts amounts)
            implements CoinEvent {
        /** After all costs, in lamports. */
        public long profit() {
            return amounts.profit();
        }
    }

    /**
     * How a coin failed a filter on one of its {@link Signals}.
     *
     * @param signal its name there, or {@code trades} for buys and sells together
     * @param value in the signal's unit, as the limit is; null if it was unknown
     * @param detail for people: {@code top 10 held 61%, limit 40%}
     */
    record Breach(String signal, @Nullable Double value, double limit, String detail) {}

    /**
     * A coin that will not be bought.
     *
     * @param reason {@code stale}, {@code quote}, {@code capacity}, {@code fork} or a filter's name
     * @param signals as they were when it was last judged; null unless it reached the threshold or failed on a signal
     * @param breach null unless it failed on a signal
     */
    record Skipped(
            @Override Instant time,
            @Override Address mint,
            String reason,
            @Nullable Signals signals,
            @Nullable Breach breach)
            implements CoinEvent {
        /** With no signals. */
        public Skipped(Instant time, Address mint, String reason) {
            this(time, mint, reason, null, null);
        }
    }

    /** A coin's window ended without it becoming eligible. */
    record Expired(@Override Instant time, @Override Address mint) implements CoinEvent {}

    /** A watched coin's curve has sold out. */
    record Graduated(@Override Instant time, @Override Address mint) implements CoinEvent {}

    /** Launches and trades in these slots, both included, may be missing. The first is 0 if it is not known. */
    record Gap(@Override Instant time, String source, long fromSlot, long toSlot, String cause)
            implements SniperEvent {}

    /** Something that the user should know. The code is for programs, and the message for people. */
    record Warning(@Override Instant time, String code, String message) implements SniperEvent {}

    /**
     * What one feed delivered.
     *
     * @param firsts the transactions that no other feed had delivered yet
     * @param slots how often it moved on to a higher slot
     * @param bytes of all its messages, which is what providers bill
     */
    record FeedSummary(String name, long transactions, long firsts, long slots, long bytes, long reconnects) {}

    /**
     * What a run's positions came to, in lamports.
     *
     * @param profit of the ended ones, missed buys included
     * @param openProfit of the open ones, at what a sale would bring
     */
    record PaperSummary(long closed, long wins, long missed, long open, long profit, long openProfit) {}

    /**
     * The last event.
     *
     * @param simulationsUnanswered buys on which the RPC node gave no verdict, as when it was down or behind
     * @param rpcCalls JSON-RPC requests of all kinds, repeated ones included
     * @param paper null unless the run had a position
     */
    record Summary(
            @Override Instant time,
            Duration ran,
            long launches,
            long batches,
            long eligible,
            long buys,
            long simulationsOk,
            long simulationsFailed,
            long skipped,
            long expired,
            long graduated,
            long gaps,
            long malformed,
            long droppedUpdates,
            List<FeedSummary> feeds,
            long simulationsUnanswered,
            long rpcCalls,
            @Nullable PaperSummary paper)
            implements SniperEvent {
        /** With no unanswered simulations, RPC calls or positions. */
        public Summary(
                Instant time,
                Duration ran,
                long launches,
                long batches,
                long eligible,
                long buys,
                long simulationsOk,
                long simulationsFailed,
                long skipped,
                long expired,
                long graduated,
                long gaps,
                long malformed,
                long droppedUpdates,
                List<FeedSummary> feeds) {
            this(
                    time,
                    ran,
                    launches,
                    batches,
                    eligible,
                    buys,
                    simulationsOk,
                    simulationsFailed,
                    skipped,
                    expired,
                    graduated,
                    gaps,
                    malformed,
                    droppedUpdates,
                    feeds,
                    0,
                    0,
                    null);
        }
    }
}
