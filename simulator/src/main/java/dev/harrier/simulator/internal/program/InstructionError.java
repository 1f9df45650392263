package dev.harrier.simulator.internal.program;

import org.jspecify.annotations.Nullable;

/**
 * Why an instruction failed.
 *
 * @param kind the runtime's name for it; {@code Custom} for a program's own code
 * @param line what the program logs first, if anything
 * @param reason the runtime's words in the log
 */
public record InstructionError(
        String kind, int code, @Nullable String line, String reason) {
    public static final String CUSTOM = "Custom";

    public static final InstructionError SLIPPAGE = thrown(
            6042, "BuySlippageBelowMinTokensOut", "Slippage: Would buy less tokens than expected min_tokens_out");
    public static final InstructionError SELL_SLIPPAGE = thrown(
            6003, "TooLittleSolReceived", "slippage: Too little SOL received to sell the given amount of tokens");
    public static final InstructionError POOL_SLIPPAGE = thrown(6004, "ExceededSlippage", "ExceededSlippage");
    public static final InstructionError URI_TOO_LONG = thrown(6045, "UriTooLong", "UriTooLong");
    static final InstructionError COMPLETE =
            thrown(6005, "BondingCurveComplete", "The bonding curve has completed and liquidity migrated to raydium");
    static final InstructionError ZERO_AMOUNT = thrown(6020, "BuyZeroAmount", "Buy zero amount");
    static final InstructionError NOT_ENOUGH_TOKENS = thrown(6021, "NotEnoughTokensToBuy", "Not enough tokens to buy");
    static final InstructionError COST_SLIPPAGE =
            thrown(6002, "TooMuchSolRequired", "slippage: Too much SOL required to buy the given amount of tokens");
    static final InstructionError SELL_ZERO_AMOUNT = thrown(6022, "SellZeroAmount", "Sell zero amount");
    static final InstructionError NOT_ENOUGH_TO_SELL =
            thrown(6023, "NotEnoughTokensToSell", "Not enough tokens to sell");
    static final InstructionError OVERFLOW = thrown(6024, "Overflow", "Overflow");
    static final InstructionError NO_FEES =
            thrown(6041, "BuyNotEnoughSolToCoverFees", "Buy: Not enough SOL to cover for fees");
    static final InstructionError CASHBACK =
            thrown(6094, "CashbackCoinNotSupported", "Cashback coins are not supported");
    static final InstructionError UNKNOWN_INSTRUCTION =
            thrown(101, "InstructionFallbackNotFound", "Fallback functions are not supported");
    static final InstructionError BAD_ARGUMENTS =
            thrown(102, "InstructionDidNotDeserialize", "The program could not deserialize the given instruction");
    static final InstructionError TOO_FEW_ACCOUNTS =
            thrown(3005, "AccountNotEnoughKeys", "Not enough account keys given to the instruction");
    static final InstructionError FEE_RECIPIENT =
            thrown(6000, "NotAuthorized", "The given account is not authorized to execute this instruction");
    static final InstructionError BUYBACK_RECIPIENT =
            thrown(6057, "BuybackFeeRecipientNotAuthorized", "Buyback fee recipient not authorized");
    static final InstructionError ESCALATION =
            runtime("PrivilegeEscalation", "Cross-program invocation with unauthorized signer or writable account");
    static final InstructionError OUT_OF_UNITS =
            runtime("ComputationalBudgetExceeded", "Computational budget exceeded");

    static InstructionError runtime(String kind, String reason) {
        return new InstructionError(kind, 0, null, reason);
    }

    static InstructionError tooPoor(long has, long needs) {
        return custom(1, "Transfer: insufficient lamports " + has + ", need " + Long.toUnsignedString(needs));
    }

    static InstructionError uninitialized(String role) {
        return account(
                role, 3012, "AccountNotInitialized", "The program expected this account to be already initialized");
    }

    static InstructionError notWritable(String role) {
        return account(role, 2000, "ConstraintMut", "A mut constraint was violated");
    }

    static InstructionError notSigner(String role) {
        return account(role, 3010, "AccountNotSigner", "The given account did not sign");
    }

    static InstructionError wrongAddress(String role) {
        return switch (role) {
            case "quote_mint" -> account(role, 6063, "UnsupportedQuoteMint", "Unsupported quote mint");
            default ->
                role.endsWith("program")
                        ? account(role, 3008, "InvalidProgramId", "Program ID was not as expected")
                        : account(role, 2006, "ConstraintSeeds", "A seeds constraint was violated");
        };
    }

    private static InstructionError thrown(int code, String name, String message) {
        return anchor("occurred", code, name, message);
    }

    private static InstructionError account(String role, int code, String name, String message) {
        return anchor("caused by account: " + role, code, name, message);
    }

    private static InstructionError anchor(String origin, int code, String name, String message) {
        return custom(
                code,
                "Program log: AnchorError " + origin + ". Error Code: " + name + ". Error Number: " + code
                        + ". Error Message: " + message + ".");
    }

    private static InstructionError custom(int code, String line) {
        return new InstructionError(CUSTOM, code, line, "custom program error: 0x" + Integer.toHexString(code));
    }
}
