package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.Quote;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** How trades, and the token account creation before them, run when they succeed. */
public final class Trades {
    public static final long TOKEN_ACCOUNT_RENT = ProgramSettings.rent(TokenAccount.length(Programs.TOKEN_2022));

    private Trades() {}

    public static FeeSchedule.Recipients recipients(Coin coin, Random random) {
        List<Address> fee = ProgramSettings.feeRecipients(coin);
        return new FeeSchedule.Recipients(
                fee.get(random.nextInt(fee.size())),
                ProgramSettings.BUYBACK_RECIPIENTS.get(random.nextInt(ProgramSettings.BUYBACK_RECIPIENTS.size())));
    }

    /** The instruction of a trader who allows a tenth of slippage. */
    public static Instruction instruction(Trade trade) {
        Variant variant = trade.variant();
        Quote quote = trade.quote();
        ByteWriter data = new ByteWriter().bytes(variant.discriminator());
        if (variant.spendsBudget()) {
            data.u64(quote.cost()).u64(Quote.lessSlippage(quote.tokens(), 1000));
        } else {
            data.u64(quote.tokens())
                    .u64(trade.buy() ? quote.cost() + quote.cost() / 10 : Quote.lessSlippage(quote.net(), 1000));
        }
        return new Instruction(
                Pump.PROGRAM, variant.accounts(trade.after(), trade.user(), trade.recipients()), data.toBytes());
    }

    /** A run that has only just begun. */
    public static Invocation begin(Variant variant, Instruction instruction) {
        return new Invocation(instruction, variant.units / 2).log("Instruction: " + variant.title);
    }

    public static Invocation run(Instruction instruction, Trade trade) {
        Variant variant = trade.variant();
        Function<String, Address> at =
                role -> instruction.accounts().get(variant.position(role)).address();
        Coin coin = trade.after().coin();
        Quote quote = trade.quote();
        Invocation run = new Invocation(instruction, variant.units).log("Instruction: " + variant.title);
        if (!variant.isV3()) {
            byte[] getFees = HexFormat.of().parseHex("e7257e55cf5b3f34");
            run.call(call(Pump.FEE_PROGRAM, 3302, getFees, Pump.FEE_CONFIG, Pump.PROGRAM)
                    .log("Instruction: GetFees")
                    .returning(ProgramSettings.fees()));
        }
        Address vault = at.apply("associated_base_bonding_curve");
        Address wallet = at.apply("associated_base_user");
        run.call(
                trade.buy()
                        ? transferTokens(
                                coin.tokenProgram(), coin.mint(), vault, wallet, coin.bondingCurve(), trade.tokens())
                        : transferTokens(
                                coin.tokenProgram(), coin.mint(), wallet, vault, trade.user(), quote.tokens()));
        if (!coin.quotedInSol()) {
            Address userQuote = at.apply("associated_quote_user");
            Address curveQuote = at.apply("associated_quote_bonding_curve");
            run.call(
                    trade.buy()
                            ? transferTokens(
                                    Programs.TOKEN, coin.quoteMint(), userQuote, curveQuote, trade.user(), quote.cost())
                            : transferTokens(
                                    Programs.TOKEN,
                                    coin.quoteMint(),
                                    curveQuote,
                                    userQuote,
                                    coin.bondingCurve(),
                                    quote.net()));
        } else if (trade.buy()) {
            run.call(transfer(trade.user(), coin.bondingCurve(), trade.cost() - trade.buybackFee()));
            run.call(transfer(trade.user(), trade.recipients().buyback(), trade.buybackFee()));
        }
        return emit(run, trade);
    }

    /** Has any program emit a trade's events. */
    public static Invocation emit(Invocation run, Trade trade) {
        trade.events().forEach(run::emit);
        return run;
    }

    /** Runs the Associated Token program's instruction: payer, account, owner, mint, System, token program. */
    public static Invocation createTokenAccount(Instruction instruction, boolean exists) {
        Invocation run = new Invocation(instruction, exists ? 4400 : 13_500).log("CreateIdempotent");
        if (exists) {
            return run;
        }
        List<Address> at = instruction.accounts().stream()
                .map(Instruction.Account::address)
                .toList();
        Address program = at.get(5);
        return run.call(call(program, 1523, new byte[] {21, 7, 0}, at.get(3))
                        .log("Instruction: GetAccountDataSize")
                        .returning(new ByteWriter()
                                .u64(TokenAccount.length(program))
                                .toBytes()))
                .call(createAccount(at.get(0), at.get(1), TokenAccount.length(program), program))
                .log("Initialize the associated token account")
                .call(call(program, 736, new byte[] {22}, at.get(1)).log("Instruction: InitializeImmutableOwner"))
                .call(call(program, 2153, new ByteWriter().u8(18).key(at.get(2)).toBytes(), at.get(1), at.get(3))
                        .log("Instruction: InitializeAccount3"));
    }

    static Invocation createAccount(Address payer, Address account, int length, Address owner) {
        byte[] data = new ByteWriter()
                .u32(0)
                .u64(ProgramSettings.rent(length))
                .u64(length)
                .key(owner)
                .toBytes();
        return call(Programs.SYSTEM, 150, data, payer, account);
    }

    static Invocation transfer(Address from, Address to, long lamports) {
        return call(Programs.SYSTEM, 150, new ByteWriter().u32(2).u64(lamports).toBytes(), from, to);
    }

    static Invocation transferTokens(
            Address program, Address mint, Address from, Address to, Address owner, long amount) {
        return call(program, 2562, new ByteWriter().u8(12).u64(amount).u8(6).toBytes(), from, mint, to, owner)
                .log("Instruction: TransferChecked");
    }

    /** An inner call. A transaction's record of one has no flags. */
    static Invocation call(Address program, int units, byte[] data, Address... accounts) {
        return new Invocation(
                new Instruction(
                        program, Stream.of(accounts).map(Instruction::readonly).toList(), data),
                units);
    }
}
