package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.pump.internal.Terms;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Judges a buy as the program would: its accounts first, then its amounts.
 *
 * @param tokenAccounts those that the transaction has created so far; no wallet has any other
 */
record BuyCheck(Curves curves, Purse purse, Set<Address> tokenAccounts, long timestamp) {
    private static final long VOLUME_ACCUMULATOR_RENT = Settings.rent(137);
    private static final int BUDGET_AT = 8;
    private static final int MIN_TOKENS_AT = 16;
    private static final int PARTIAL_FILL_AT = 24;

    Invocation run(Instruction instruction) {
        for (Variant variant : List.of(Variant.BUY_V3, Variant.BUY_V2)) {
            if (Span.of(instruction.data()).startsWith(variant.discriminator())) {
                return run(variant, instruction);
            }
        }
        return new Invocation(instruction, 1500).fail(Failure.UNKNOWN_INSTRUCTION);
    }

    private Invocation run(Variant variant, Instruction instruction) {
        Invocation begun = Trades.begin(variant, instruction);
        if (instruction.data().length < PARTIAL_FILL_AT) {
            return begun.fail(Failure.BAD_ARGUMENTS);
        }
        if (instruction.accounts().size() < variant.accountCount()) {
            return begun.fail(Failure.TOO_FEW_ACCOUNTS);
        }
        Function<String, Address> given =
                role -> instruction.accounts().get(variant.position(role)).address();
        Curve curve = curves.find(given.apply("base_mint"));
        if (curve == null) {
            return begun.fail(Failure.uninitialized("base_mint"));
        }
        Address user = given.apply("user");
        Terms.Recipients recipients = recipients(variant, curve, given);
        Failure failure = checkAccounts(variant, instruction.accounts(), variant.accounts(curve, user, recipients));
        if (failure == null && !tokenAccounts.contains(given.apply("associated_base_user"))) {
            failure = Failure.uninitialized("associated_base_user");
        }
        if (failure == null && !curve.coin().quotedInSol()) {
            failure = Failure.uninitialized("associated_quote_user");
        }
        if (failure == null) {
            failure = checkAmounts(variant, curve, user, instruction.data());
        }
        if (failure != null) {
            return begun.fail(failure);
        }
        Quote quote = curve.fill(LittleEndian.getLong(instruction.data(), BUDGET_AT));
        return Trades.run(
                variant, instruction, new Trade(true, user, quote, curve.after(true, quote), recipients, timestamp));
    }

    /** Those that the buy names, where it may; otherwise ones that it does not name, so that the lists differ. */
    private static Terms.Recipients recipients(Variant variant, Curve curve, Function<String, Address> given) {
        List<Address> allowed = Settings.feeRecipients(curve.coin());
        Address fee = variant == Variant.BUY_V2 && allowed.contains(given.apply("fee_recipient"))
                ? given.apply("fee_recipient")
                : allowed.get(0);
        boolean byTokenAccount = variant == Variant.BUY_V3 && !curve.coin().quotedInSol();
        Address buyback = Settings.BUYBACK_RECIPIENTS.stream()
                .filter(wallet -> given.apply("buyback_fee_recipient")
                        .equals(
                                byTokenAccount
                                        ? Programs.tokenAccount(wallet, curve.quoteMint(), Programs.TOKEN)
                                        : wallet))
                .findFirst()
                .orElse(Settings.BUYBACK_RECIPIENTS.get(0));
        return new Terms.Recipients(fee, buyback);
    }

    private static @Nullable Failure checkAccounts(
            Variant variant, List<Instruction.Account> given, List<Instruction.Account> wanted) {
        for (int i = 0; i < wanted.size(); i++) {
            if (!given.get(i).address().equals(wanted.get(i).address())) {
                return Failure.wrongAddress(variant.role(i));
            }
            if (wanted.get(i).signer() && !given.get(i).signer()) {
                return Failure.notSigner(variant.role(i));
            }
            if (wanted.get(i).writable() && !given.get(i).writable()) {
                return Failure.notWritable(variant.role(i));
            }
        }
        return null;
    }

    private @Nullable Failure checkAmounts(Variant variant, Curve curve, Address user, byte[] data) {
        long budget = LittleEndian.getLong(data, BUDGET_AT);
        boolean partialFill = data.length > PARTIAL_FILL_AT && data[PARTIAL_FILL_AT] != 0;
        if (variant == Variant.BUY_V3 && curve.coin().cashback()) {
            return Failure.CASHBACK;
        }
        if (curve.complete()) {
            return Failure.COMPLETE;
        }
        if (budget < 0) {
            return Failure.OVERFLOW;
        }
        Quote quote = Quote.buyWithBudget(curve.reserves(), curve.rates(), budget);
        if (quote.tokens() == 0) {
            return Failure.ZERO_AMOUNT;
        }
        // Version 3 buys what the curve lacks from the future pool, which is priced here as more of the curve.
        boolean spillsOver = variant == Variant.BUY_V3 && !curve.coin().mayhem();
        if (quote.tokens() > curve.reserves().realToken() && !spillsOver) {
            if (!partialFill) {
                return Failure.NOT_ENOUGH_TOKENS;
            }
            quote = curve.fill(budget);
        }
        if (Long.compareUnsigned(quote.tokens(), LittleEndian.getLong(data, MIN_TOKENS_AT)) < 0) {
            return Failure.SLIPPAGE;
        }
        Failure poor = purse.pay(user, quote.cost());
        return poor == null && purse.pay(user, VOLUME_ACCUMULATOR_RENT) != null ? Failure.NO_RENT : poor;
    }
}
