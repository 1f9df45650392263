package dev.harrier.simulator.internal.program;

import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.Programs;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;

/** The trade instructions that the simulator knows, and the accounts that each one demands, by the IDL's names. */
public enum Variant {
    BUY_V3("BuyExactQuoteInV3", "e1f7501ed5b38488", 46_000, Roles.V3),
    BUY_V2("BuyExactQuoteInV2", "c2ab1c46684d5b2f", 79_000, Roles.BUY_V2),
    BUY_TOKENS_V3("BuyV3", "07051dc4f5176550", 46_000, Roles.V3),
    BUY_TOKENS_V2("BuyV2", "b817ee6167c5d33d", 79_000, Roles.BUY_V2),
    SELL_V3("SellV3", "1c92de7726c469d5", 42_000, Roles.V3),
    SELL_V2("SellV2", "5df6823ce7e940b2", 62_000, Roles.BUY_V2.replace(" global_volume_accumulator", ""));

    private static final class Roles {
        static final String V3 = """
            global base_mint quote_mint base_token_program quote_token_program *bonding_curve
            *associated_base_bonding_curve *associated_quote_bonding_curve *user *associated_base_user
            *associated_quote_user *user_volume_accumulator fee_config *buyback_fee_recipient system_program
            event_authority program
            """;
        static final String BUY_V2 = """
            global base_mint quote_mint base_token_program quote_token_program associated_token_program *fee_recipient
            *associated_quote_fee_recipient *buyback_fee_recipient *associated_quote_buyback_fee_recipient
            *bonding_curve *associated_base_bonding_curve *associated_quote_bonding_curve *user *associated_base_user
            *associated_quote_user *creator_vault *associated_creator_vault sharing_config global_volume_accumulator
            *user_volume_accumulator *associated_user_volume_accumulator fee_config fee_program system_program
            event_authority program
            """;
    }

    final String title;
    /** Without those of the programs that it calls. */
    final int units;

    private final String discriminator;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<String> roles;

    /** @param roles a star marks those that are written */
    Variant(String title, String discriminator, int units, String roles) {
        this.title = title;
        this.discriminator = discriminator;
        this.units = units;
        this.roles = List.of(roles.strip().split("\\s+"));
    }

    public boolean isBuy() {
        return this != SELL_V3 && this != SELL_V2;
    }

    /** Whether its first argument is a budget, and not a number of tokens. */
    public boolean spendsBudget() {
        return this == BUY_V3 || this == BUY_V2;
    }

    public boolean isV3() {
        return this == BUY_V3 || this == BUY_TOKENS_V3 || this == SELL_V3;
    }

    /** As events name it, which is the same for every version. */
    String eventName() {
        return spendsBudget() ? "buy_exact_quote_in" : isBuy() ? "buy" : "sell";
    }

    public byte[] discriminator() {
        return HexFormat.of().parseHex(discriminator);
    }

    int accountCount() {
        return roles.size();
    }

    String role(int position) {
        return roles.get(position).replace("*", "");
    }

    /** Where an account is in the list, or -1. */
    int position(String role) {
        return Math.max(roles.indexOf(role), roles.indexOf("*" + role));
    }

    public List<Instruction.Account> accounts(Curve curve, Address user, FeeSchedule.Recipients recipients) {
        List<Instruction.Account> accounts = new ArrayList<>();
        for (int i = 0; i < roles.size(); i++) {
            String role = role(i);
            accounts.add(new Instruction.Account(
                    address(role, curve, user, recipients), roles.get(i).startsWith("*"), role.equals("user")));
        }
        return accounts;
    }

    private Address address(String role, Curve curve, Address user, FeeSchedule.Recipients recipients) {
        Coin coin = curve.coin();
        UnaryOperator<Address> base = owner -> Programs.tokenAccount(owner, coin.mint(), coin.tokenProgram());
        UnaryOperator<Address> quote = owner -> Programs.tokenAccount(owner, curve.quoteMint(), Programs.TOKEN);
        return switch (role) {
            case "global" -> Pump.GLOBAL;
            case "base_mint" -> coin.mint();
            case "quote_mint" -> curve.quoteMint();
            case "base_token_program" -> coin.tokenProgram();
            case "quote_token_program" -> Programs.TOKEN;
            case "associated_token_program" -> Programs.ASSOCIATED_TOKEN;
            case "fee_recipient" -> recipients.fee();
            case "associated_quote_fee_recipient" -> quote.apply(recipients.fee());
            case "buyback_fee_recipient" ->
                isV3() && !coin.quotedInSol() ? quote.apply(recipients.buyback()) : recipients.buyback();
            case "associated_quote_buyback_fee_recipient" -> quote.apply(recipients.buyback());
            case "bonding_curve" -> coin.bondingCurve();
            case "associated_base_bonding_curve" -> base.apply(coin.bondingCurve());
            case "associated_quote_bonding_curve" -> quote.apply(coin.bondingCurve());
            case "user" -> user;
            case "associated_base_user" -> base.apply(user);
            case "associated_quote_user" -> quote.apply(user);
            case "creator_vault" -> Pump.creatorVault(coin.creator());
            case "associated_creator_vault" -> quote.apply(Pump.creatorVault(coin.creator()));
            case "sharing_config" -> Pump.sharingConfig(coin.mint());
            case "global_volume_accumulator" -> Pump.GLOBAL_VOLUME_ACCUMULATOR;
            case "user_volume_accumulator" -> Pump.userVolumeAccumulator(user);
            case "associated_user_volume_accumulator" -> quote.apply(Pump.userVolumeAccumulator(user));
            case "fee_config" -> Pump.FEE_CONFIG;
            case "fee_program" -> Pump.FEE_PROGRAM;
            case "system_program" -> Programs.SYSTEM;
            case "event_authority" -> Pump.EVENT_AUTHORITY;
            case "program" -> Pump.PROGRAM;
            default -> throw new IllegalStateException("no account is called " + role);
        };
    }
}
