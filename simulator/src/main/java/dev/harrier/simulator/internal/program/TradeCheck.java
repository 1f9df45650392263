package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.FeeRates;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.Span;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Judges a buy or a sale as the program would: its accounts first, then its amounts, then the wallet. */
record TradeCheck(Curves curves, DryRunBalances balances, long timestamp) {
    private static final int VOLUME_ACCUMULATOR_LENGTH = 137;
    private static final int AMOUNT_AT = 8;
    private static final int LIMIT_AT = 16;
    private static final int PARTIAL_FILL_AT = 24;
    /** The accounts that the program reads before it looks at their addresses. */
    private static final Set<String> MUST_EXIST = Set.of(
            "global",
            "quote_mint",
            "bonding_curve",
            "associated_base_bonding_curve",
            "global_volume_accumulator",
            "fee_config");

    Invocation run(Instruction instruction) {
        for (Variant variant : Variant.values()) {
            if (Span.of(instruction.data()).startsWith(variant.discriminator())) {
                try {
                    return Trades.run(instruction, judge(variant, instruction));
                } catch (InstructionFailedException rejected) {
                    return Trades.begin(variant, instruction).fail(rejected.failure());
                }
            }
        }
        return new Invocation(instruction, 1500).fail(InstructionError.UNKNOWN_INSTRUCTION);
    }

    private Trade judge(Variant variant, Instruction instruction) throws InstructionFailedException {
        byte[] data = instruction.data();
        InstructionFailedException.when(data.length < PARTIAL_FILL_AT, InstructionError.BAD_ARGUMENTS);
        InstructionFailedException.when(
                instruction.accounts().size() < variant.accountCount(), InstructionError.TOO_FEW_ACCOUNTS);
        Function<String, Address> given =
                role -> instruction.accounts().get(variant.position(role)).address();
        Curve curve = curves.find(given.apply("base_mint"));
        if (curve == null) {
            throw new InstructionFailedException(InstructionError.uninitialized("base_mint"));
        }
        Address user = given.apply("user");
        Address tokenAccount = given.apply("associated_base_user");
        InstructionFailedException.when(
                !balances.exists(tokenAccount), InstructionError.uninitialized("associated_base_user"));
        InstructionFailedException.when(
                !curve.coin().quotedInSol(), InstructionError.uninitialized("associated_quote_user"));
        FeeSchedule.Recipients recipients = new FeeSchedule.Recipients(
                variant.isV3() ? Programs.ZERO : given.apply("fee_recipient"), given.apply("buyback_fee_recipient"));
        checkAccounts(variant, instruction.accounts(), variant.accounts(curve, user, recipients));
        InstructionFailedException.when(
                !variant.isV3() && !ProgramSettings.feeRecipients(curve.coin()).contains(recipients.fee()),
                InstructionError.FEE_RECIPIENT);
        InstructionFailedException.when(
                !ProgramSettings.BUYBACK_RECIPIENTS.contains(recipients.buyback()), InstructionError.BUYBACK_RECIPIENT);
        balances.create(user, given.apply("user_volume_accumulator"), VOLUME_ACCUMULATOR_LENGTH);

        FeeSchedule feeSchedule = curves.feeSchedule();
        FeeRates rates = feeSchedule.rates(curve.coin(), curve.reserves(), false);
        TradePricing.Priced priced = new TradePricing(
                        variant, curve, rates, feeSchedule.global().poolMigrationFee(), balances.tokens(tokenAccount))
                .price(
                        LittleEndian.getLong(data, AMOUNT_AT),
                        LittleEndian.getLong(data, LIMIT_AT),
                        data.length > PARTIAL_FILL_AT && data[PARTIAL_FILL_AT] != 0);
        Curve after = curve.after(variant.isBuy(), priced.quote());
        if (variant.isV3()) {
            after = after.plusCreatorFee(
                    priced.quote().creatorFee() + priced.fromPool().quote().creatorFee());
        }
        // An event gives the creator's rate even where there is no creator to charge it for.
        FeeRates reported = feeSchedule.rates(curve.coin().withCreator(Pump.PROGRAM), curve.reserves(), false);
        Trade trade =
                new Trade(variant, user, reported, priced.quote(), priced.fromPool(), after, recipients, timestamp);
        settle(trade, tokenAccount);
        return trade;
    }

    private void settle(Trade trade, Address tokenAccount) throws InstructionFailedException {
        if (trade.buy()) {
            balances.pay(trade.user(), trade.cost());
            balances.addTokens(tokenAccount, trade.tokens());
        } else {
            balances.addTokens(tokenAccount, -trade.tokens());
            balances.receive(trade.user(), trade.quote().proceeds());
        }
    }

    private void checkAccounts(Variant variant, List<Instruction.Account> given, List<Instruction.Account> wanted)
            throws InstructionFailedException {
        for (int i = 0; i < wanted.size(); i++) {
            if (wanted.get(i).signer() && !given.get(i).signer()) {
                throw new InstructionFailedException(InstructionError.notSigner(variant.role(i)));
            }
        }
        for (int i = 0; i < wanted.size(); i++) {
            String role = variant.role(i);
            Address address = given.get(i).address();
            // A SOL trade never looks at the trader's quote account.
            if (!address.equals(wanted.get(i).address()) && !role.equals("associated_quote_user")) {
                throw new InstructionFailedException(
                        MUST_EXIST.contains(role) && !balances.exists(address)
                                ? InstructionError.uninitialized(role)
                                : InstructionError.wrongAddress(role));
            }
            if (wanted.get(i).writable() && !given.get(i).writable()) {
                boolean toCreate = role.equals("user_volume_accumulator") && !balances.exists(address);
                throw new InstructionFailedException(
                        toCreate ? InstructionError.ESCALATION : InstructionError.notWritable(role));
            }
        }
    }
}
