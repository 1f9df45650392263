package dev.harrier.simulator.internal;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.simulator.internal.program.Curve;
import dev.harrier.simulator.internal.program.PoolState;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.simulator.internal.program.Trades;
import dev.harrier.streams.geyser.proto.TokenBalance;
import dev.harrier.streams.geyser.proto.TransactionStatusMeta;
import dev.harrier.streams.geyser.proto.UiTokenAmount;
import java.math.BigDecimal;
import java.util.List;

/** Plausible balances for a transaction's record. A curve's or a pool's are right; a trader's are made up to match. */
final class TransactionBalances {
    private static final long TRADER_LAMPORTS = 250_000_000_000L;

    private TransactionBalances() {}

    static void record(TransactionStatusMeta.Builder meta, List<Address> keys, Curve before, Curve after) {
        Coin coin = after.coin();
        Address trader = keys.get(0);
        long paid = coin.quotedInSol() ? after.realQuote() - before.realQuote() : 0;
        for (Address key : keys) {
            if (key.equals(trader)) {
                meta.addPreBalances(TRADER_LAMPORTS).addPostBalances(TRADER_LAMPORTS - paid - meta.getFee());
            } else if (key.equals(coin.bondingCurve())) {
                long lamports = after.account().getLamports();
                meta.addPreBalances(lamports - paid).addPostBalances(lamports);
            } else {
                meta.addPreBalances(Trades.TOKEN_ACCOUNT_RENT).addPostBalances(Trades.TOKEN_ACCOUNT_RENT);
            }
        }
        long bought = after.sold() - before.sold();
        tokens(meta, keys, coin, coin.bondingCurve(), Coin.STANDARD_SUPPLY - before.sold(), -bought);
        tokens(meta, keys, coin, trader, Math.max(0, -bought), bought);
    }

    /** @param before the same as {@code after} for a migration, or a transaction that changed nothing */
    static void record(TransactionStatusMeta.Builder meta, List<Address> keys, PoolState before, PoolState after) {
        Address quoteAccount = after.quoteAccount();
        long paid = after.quoteBalance() - before.quoteBalance();
        for (Address key : keys) {
            if (key.equals(keys.get(0))) {
                meta.addPreBalances(TRADER_LAMPORTS).addPostBalances(TRADER_LAMPORTS - paid - meta.getFee());
            } else if (key.equals(quoteAccount)) {
                long lamports = ProgramSettings.rent(TokenAccount.LENGTH) + after.quoteBalance();
                meta.addPreBalances(lamports - paid).addPostBalances(lamports);
            } else {
                meta.addPreBalances(Trades.TOKEN_ACCOUNT_RENT).addPostBalances(Trades.TOKEN_ACCOUNT_RENT);
            }
        }
        long bought = before.reserves().base() - after.reserves().base();
        tokens(meta, keys, after.coin(), after.address(), before.reserves().base(), -bought);
        tokens(meta, keys, after.coin(), keys.get(0), Math.max(0, -bought), bought);
    }

    private static void tokens(
            TransactionStatusMeta.Builder meta, List<Address> keys, Coin coin, Address owner, long held, long change) {
        int index = keys.indexOf(Programs.tokenAccount(owner, coin.mint(), coin.tokenProgram()));
        if (index >= 0) {
            TokenBalance.Builder balance = TokenBalance.newBuilder()
                    .setAccountIndex(index)
                    .setMint(coin.mint().toString())
                    .setOwner(owner.toString())
                    .setProgramId(coin.tokenProgram().toString());
            meta.addPreTokenBalances(balance.setUiTokenAmount(amount(held)).build());
            meta.addPostTokenBalances(
                    balance.setUiTokenAmount(amount(held + change)).build());
        }
    }

    private static UiTokenAmount.Builder amount(long units) {
        return UiTokenAmount.newBuilder()
                .setDecimals(6)
                .setAmount(Long.toString(units))
                .setUiAmount(units / 1e6)
                .setUiAmountString(
                        BigDecimal.valueOf(units, 6).stripTrailingZeros().toPlainString());
    }
}
