package dev.harrier.core.pump.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the errors that a trade on a curve can meet, and their usual causes. A custom code belongs to the program that failed. */
public final class BuyErrors {
    private static final int FIRST_PUMP_CODE = 6000;

    /** The program's own names, from its IDL: the first is code 6000. */
    private static final List<String> PUMP = List.of("""
            NotAuthorized AlreadyInitialized TooMuchSolRequired TooLittleSolReceived MintDoesNotMatchBondingCurve
            BondingCurveComplete BondingCurveNotComplete NotInitialized WithdrawTooFrequent
            NewSizeShouldBeGreaterThanCurrentSize AccountTypeNotSupported
            InitialRealTokenReservesShouldBeLessThanTokenTotalSupply
            InitialVirtualTokenReservesShouldBeGreaterThanInitialRealTokenReserves FeeBasisPointsGreaterThanMaximum
            AllZerosWithdrawAuthority PoolMigrationFeeShouldBeLessThanFinalRealSolReserves
            PoolMigrationFeeShouldBeGreaterThanCreatorFeePlusMaxMigrateFees DisabledWithdraw DisabledMigrate
            InvalidCreator BuyZeroAmount NotEnoughTokensToBuy SellZeroAmount NotEnoughTokensToSell Overflow Truncation
            DivisionByZero NotEnoughRemainingAccounts AllFeeRecipientsShouldBeNonZero UnsortedNotUniqueFeeRecipients
            CreatorShouldNotBeZero StartTimeInThePast EndTimeInThePast EndTimeBeforeStartTime TimeRangeTooLarge
            EndTimeBeforeCurrentDay SupplyUpdateForFinishedRange DayIndexAfterEndIndex DayInActiveRange
            InvalidIncentiveMint BuyNotEnoughSolToCoverRent BuyNotEnoughSolToCoverFees BuySlippageBelowMinTokensOut
            NameTooLong SymbolTooLong UriTooLong CreateV2Disabled CpitializeMayhemFailed MayhemModeDisabled
            CreatorMigratedToSharingConfig UnableToDistributeCreatorVaultMigratedToSharingConfig
            SharingConfigNotActive UnableToDistributeCreatorFeesToExecutableRecipient
            BondingCurveAndSharingConfigCreatorMismatch ShareholdersAndRemainingAccountsMismatch InvalidShareBps
            CashbackNotEnabled BuybackFeeRecipientNotAuthorized AllBuybackFeeRecipientsShouldBeNonZero
            NotUniqueBuybackFeeRecipients BuybackBasisPointsOutOfRange WrongBuybackFeeRecipientsCount
            BuybackFeeRecipientMissing UnsupportedQuoteMint InvalidQuoteTokenProgram
            InvalidAssociatedQuoteBondingCurve QuoteMintWhitelistFull QuoteMintAlreadyWhitelisted
            QuoteMintNotWhitelisted QuoteMintNotEligibleForWhitelist
            UnableToDistributeCreatorFeesToUninitializedAccount MayhemModeQuoteMintNotAllowed MissingCashbackAccounts
            InvalidCashbackAccumulator InvalidBondingCurveV2 InvalidQuoteControl InvalidCashbackRecipient
            CreatorFeeNotConfigurable CreatorFeeBpsOutOfRange CreatorFeeNotEditable
            CreatorFeeNotAllowedForCashbackCoin BondingCurveAlreadyMigrated CashbackDeprecated
            HolderRewardCreatorImmutable HolderRewardDisabled HolderRewardRecipientsMismatch HolderRewardsRentFloor
            HolderRewardTokenAccountMissing CtoNotAllowedForMayhemCoin CtoNewCreatorRequired CtoNewCreatorNotAllowed
            CreatorFeeNotConfigurableForQuote CtoCreatorAccountNotWritable CtoSharedVaultFrozen
            CashbackCoinNotSupported CreatorFeesNotSwept FeeTiersEmpty FeeConfigTooShort MultiHopDiscontinuousPath
            InvalidQuoteBondingCurve QuoteBondingCurveNotEligible QuotePoolAccountsRequired QuotePoolNotFound
            InvalidQuotePool QuoteReservesOutOfRange CurveDepthExceeded MultiHopHopFeesMismatch
            QuoteCurveAwaitingMigration MultiHopMayhemCurveNotSupported QuoteChainAccountsRequired QuoteMintNotWritable
            CreatorFeeRangeInvalid Block0TaxBpsOutOfRange MultiHopBlock0TaxLegRequired
            """.strip().split("\\s+"));

    /** The codes of Anchor, on which the program is built. */
    private static final Map<Long, String> OTHER = Map.of(
            101L,
            "InstructionFallbackNotFound",
            102L,
            "InstructionDidNotDeserialize",
            2000L,
            "ConstraintMut",
            2006L,
            "ConstraintSeeds",
            2012L,
            "ConstraintAddress",
            3005L,
            "AccountNotEnoughKeys",
            3007L,
            "AccountOwnedByWrongProgram",
            3008L,
            "InvalidProgramId",
            3010L,
            "AccountNotSigner",
            3012L,
            "AccountNotInitialized");

    private BuyErrors() {}

    /** The name of a custom error code, or null if it is not known. */
    public static @Nullable String name(long code) {
        if (code >= FIRST_PUMP_CODE && code < FIRST_PUMP_CODE + PUMP.size()) {
            return PUMP.get((int) code - FIRST_PUMP_CODE);
        }
        // On a curve, only the System program's transfers fail with code 1, and only closing an account with 11.
        return code == 1 ? "InsufficientLamports" : code == 11 ? "NonNativeHasBalance" : OTHER.get(code);
    }

    /** What usually lies behind an error of this name, or null. */
    public static @Nullable String usualCause(String name) {
        return switch (name) {
            case "BuySlippageBelowMinTokensOut", "TooLittleSolReceived" ->
                "the price moved by more than the slippage allows";
            case "TooMuchSolRequired" -> "the tokens now cost more than the buy may spend";
            case "BondingCurveComplete" -> "the coin has graduated";
            case "MintDoesNotMatchBondingCurve" -> "the curve belongs to another coin";
            case "BuyZeroAmount" -> "the buy asks for no tokens, or its minimum is 0";
            case "SellZeroAmount" -> "the sale is of no tokens";
            case "NotEnoughTokensToBuy" ->
                "someone bought first, and the curve has fewer tokens left than the buy asks for";
            case "NotEnoughTokensToSell" -> "the wallet holds fewer tokens than the sale offers";
            case "NonNativeHasBalance" ->
                "the wallet holds more tokens than the sale offers, so its account cannot be closed";
            case "Overflow" -> "a sale is worth more than the SOL in the curve, or less than its fees";
            case "BuyNotEnoughSolToCoverFees" -> "the budget is too small to pay the trading fees";
            case "BuyNotEnoughSolToCoverRent", "InsufficientLamports", "InsufficientFundsForFee" ->
                "the wallet cannot pay for the buy, its fees and about 0.003 SOL of rent";
            case "InsufficientFundsForRent" ->
                "the wallet would be left with less than the 0.00065 SOL that it must keep";
            case "AccountNotFound" -> "the wallet has no SOL at all";
            case "BlockhashNotFound" -> "the blockhash is too old, or the RPC node has not seen it yet";
            case "NotAuthorized", "BuybackFeeRecipientNotAuthorized" -> "Pump.fun has changed its fee recipients";
            case "BuybackFeeRecipientMissing",
                    "InvalidBondingCurveV2",
                    "AccountNotEnoughKeys",
                    "AccountNotInitialized" -> "Pump.fun has changed the accounts that a buy needs";
            case "InstructionFallbackNotFound", "InstructionDidNotDeserialize" ->
                "Pump.fun has changed its buy instructions";
            case "ComputationalBudgetExceeded", "ProgramFailedToComplete" ->
                "the buy needs more compute units than it asks for";
            case "UnsupportedQuoteMint", "CashbackCoinNotSupported" ->
                "the buy instruction does not suit this kind of coin";
            case "ConstraintSeeds" -> "the coin's creator has changed, and with it the creator vault";
            // The token account is made first, and that fails on a mint that no token program owns.
            case "IncorrectProgramId" -> "the RPC node has not seen the coin yet";
            case "QuoteMintNotWritable" ->
                "the coin is quoted in a token with a transfer fee, whose mint must be writable";
            case "CreatorFeeRangeInvalid", "Block0TaxBpsOutOfRange" ->
                "Pump.fun's admin gave a rate that is out of range; no trade meets this";
            case "MultiHopBlock0TaxLegRequired" ->
                "a route of several swaps buys a coin in its launch slot without paying the tax";
            default -> null;
        };
    }
}
