package dev.harrier.core.pumpswap.internal;

import dev.harrier.core.pump.internal.BuyErrors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the errors that a sale in a pool can meet, and their usual causes. Its codes differ from the curve's. */
public final class PoolErrors {
    private static final int FIRST_CODE = 6000;

    /** The program's own names, from its IDL: the first is code 6000. */
    private static final List<String> PUMP_SWAP = List.of("""
            FeeBasisPointsExceedsMaximum ZeroBaseAmount ZeroQuoteAmount TooLittlePoolTokenLiquidity ExceededSlippage
            InvalidAdmin UnsupportedBaseMint UnsupportedQuoteMint InvalidBaseMint InvalidQuoteMint InvalidLpMint
            AllProtocolFeeRecipientsShouldBeNonZero UnsortedNotUniqueProtocolFeeRecipients InvalidProtocolFeeRecipient
            InvalidPoolBaseTokenAccount InvalidPoolQuoteTokenAccount BuyMoreBaseAmountThanPoolReserves
            DisabledCreatePool DisabledDeposit DisabledWithdraw DisabledBuy DisabledSell SameMint Overflow Truncation
            DivisionByZero NewSizeLessThanCurrentSize AccountTypeNotSupported OnlyCanonicalPumpPoolsCanHaveCoinCreator
            InvalidAdminSetCoinCreatorAuthority StartTimeInThePast EndTimeInThePast EndTimeBeforeStartTime
            TimeRangeTooLarge EndTimeBeforeCurrentDay SupplyUpdateForFinishedRange DayIndexAfterEndIndex
            DayInActiveRange InvalidIncentiveMint BuyNotEnoughQuoteTokensToCoverFees BuySlippageBelowMinBaseAmountOut
            MayhemModeDisabled OnlyPumpPoolsMayhemMode MayhemModeInDesiredState NotEnoughRemainingAccounts
            InvalidSharingConfigBaseMint InvalidSharingConfigCoinCreator CoinCreatorMigratedToSharingConfig
            CreatorVaultMigratedToSharingConfig CashbackNotEnabled OnlyPumpPoolsCashback CashbackNotInDesiredState
            TokensInVaultLessThanCashbackEarned BuybackFeeRecipientNotAuthorized
            AllBuybackFeeRecipientsShouldBeNonZero NotUniqueBuybackFeeRecipients BuybackBasisPointsOutOfRange
            WrongBuybackFeeRecipientsCount BuybackFeeRecipientMissing MissingCashbackAccounts
            InvalidCashbackAccumulator InvalidCashbackAccumulatorAta InvalidPoolV2 InsufficientRealQuoteReserves
            BoostPoolLiquidityUnsupported PoolCannotBoost BoostDisabled SeedLockViolation CreatorFeeNotConfigurable
            CreatorFeeBpsOutOfRange CreatorFeeNotEditable CreatorFeeNotAllowedForCashbackCoin SharingConfigNotActive
            NotAuthorized HolderRewardCreatorImmutable CtoNotAllowedForMayhemPool InvalidHolderRewardCoinCreator
            CreatorFeeNotConfigurableForQuote OnlyPumpPools CashbackCoinNotSupported MayhemPoolNotSupported
            CreatorFeesNotSwept FeeTiersEmpty FeeConfigTooShort MultiHopDiscontinuousPath MultiHopCurveRunMismatch
            MultiHopMixedDirection SelfTransferNotAllowed QuoteMintNotWritable
            """.strip().split("\\s+"));

    private PoolErrors() {}

    /** The name of a custom error code, or null if it is not known. */
    public static @Nullable String name(long code) {
        if (code >= FIRST_CODE) {
            return code < FIRST_CODE + PUMP_SWAP.size() ? PUMP_SWAP.get((int) code - FIRST_CODE) : null;
        }
        // The System program and the token programs share this code.
        return code == 1 ? "InsufficientFunds" : BuyErrors.name(code);
    }

    /** What usually lies behind an error of this name, or null. */
    public static @Nullable String usualCause(String name) {
        return switch (name) {
            case "ExceededSlippage" -> "the price moved by more than the slippage allows";
            case "ZeroBaseAmount" -> "the sale is of no tokens";
            case "ZeroQuoteAmount", "Overflow" -> "the sale is worth less than its fees";
            case "InsufficientRealQuoteReserves" -> "the sale is worth more than the SOL in the pool";
            case "InsufficientFunds" ->
                "the wallet holds fewer tokens than the sale offers, or cannot pay about 0.003 SOL of rent";
            case "AccountNotInitialized" -> "the coin has no pool yet, or the wallet has no account for it";
            case "DisabledSell" -> "Pump.fun has switched sales off";
            case "InvalidProtocolFeeRecipient" -> "Pump.fun has changed its fee recipients";
            case "CashbackCoinNotSupported", "MissingCashbackAccounts" ->
                "the sell instruction does not suit this kind of coin";
            case "InvalidPoolV2", "BuybackFeeRecipientMissing", "AccountNotEnoughKeys" ->
                "Pump.fun has changed the accounts that a sale needs";
            case "InstructionFallbackNotFound", "InstructionDidNotDeserialize" ->
                "Pump.fun has changed its sell instructions";
            case "ComputationalBudgetExceeded", "ProgramFailedToComplete" ->
                "the sale needs more compute units than it asks for";
            case "InsufficientFundsForFee" -> "the wallet cannot pay the network's fee";
            default -> BuyErrors.usualCause(name);
        };
    }
}
