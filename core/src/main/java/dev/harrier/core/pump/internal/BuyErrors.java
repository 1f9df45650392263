package dev.harrier.core.pump.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the errors that a buy can meet, and their usual causes. A custom code belongs to the program that failed. */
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
            """.strip().split("\\s+"));

    /** Later codes of the program, and those of Anchor, on which it is built. */
    private static final Map<Long, String> OTHER = Map.of(
            6094L, "CashbackCoinNotSupported",
            102L, "InstructionDidNotDeserialize",
            2000L, "ConstraintMut",
            2006L, "ConstraintSeeds",
            2012L, "ConstraintAddress",
            3005L, "AccountNotEnoughKeys",
            3007L, "AccountOwnedByWrongProgram",
            3008L, "InvalidProgramId",
            3012L, "AccountNotInitialized");

    private BuyErrors() {}

    /** The name of a custom error code, or null if it is not known. */
    public static @Nullable String name(long code) {
        if (code >= FIRST_PUMP_CODE && code < FIRST_PUMP_CODE + PUMP.size()) {
            return PUMP.get((int) code - FIRST_PUMP_CODE);
        }
        // In a buy, only the System program's transfers fail with code 1.
        return code == 1 ? "InsufficientLamports" : OTHER.get(code);
    }

    /** What usually lies behind an error of this name, or null. */
    public static @Nullable String usualCause(String name) {
        return switch (name) {
            case "TooMuchSolRequired", "BuySlippageBelowMinTokensOut" ->
                "the price moved by more than the slippage allows";
            case "BondingCurveComplete" -> "the coin has graduated";
            case "MintDoesNotMatchBondingCurve" -> "the curve belongs to another coin";
            case "BuyZeroAmount" -> "the budget is too small to buy any tokens";
            case "NotEnoughTokensToBuy" -> "the curve has fewer tokens left than the buy asks for";
            case "Overflow" -> "the amount is too large for the program's arithmetic";
            case "BuyNotEnoughSolToCoverRent",
                    "BuyNotEnoughSolToCoverFees",
                    "InsufficientLamports",
                    "InsufficientFundsForFee",
                    "InsufficientFundsForRent" ->
                "the wallet cannot pay for the buy, its fees and about 0.003 SOL of rent";
            case "AccountNotFound" -> "the wallet has no SOL at all";
            case "BlockhashNotFound" -> "the blockhash is too old, or the RPC node has not seen it yet";
            case "NotAuthorized", "BuybackFeeRecipientNotAuthorized" -> "Pump.fun has changed its fee recipients";
            case "BuybackFeeRecipientMissing", "InvalidBondingCurveV2", "AccountNotEnoughKeys" ->
                "Pump.fun has changed the accounts that a buy needs";
            case "UnsupportedQuoteMint", "CashbackCoinNotSupported" ->
                "the buy instruction does not suit this kind of coin";
            case "ConstraintSeeds" -> "the coin's creator has changed, and with it the creator vault";
            case "AccountNotInitialized" -> "the RPC node has not seen the coin yet";
            default -> null;
        };
    }
}
